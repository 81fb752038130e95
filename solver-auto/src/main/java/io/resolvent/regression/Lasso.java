package io.resolvent.regression;

import io.resolvent.internal.Check;
import io.resolvent.linear.Matrix;
import io.resolvent.regression.internal.Design;
import io.resolvent.regression.internal.Penalty;
import io.resolvent.regression.internal.SquaredLoss;

/** The problem min ½‖Ax − b‖² + λ‖x‖₁. */
public final class Lasso extends Regression<Lasso> {
    private Lasso(Design design, Penalty penalty) {
        super(design, penalty);
    }

    /** Returns the problem for a matrix with one row per entry of b. */
    public static Lasso of(Matrix a, double[] b, double lambda) {
        return new Lasso(new Design(a.storage(), Check.copy("the target", b), SquaredLoss.KIND), new Penalty(lambda));
    }

    @Override
    Lasso with(Design design, Penalty penalty) {
        return new Lasso(design, penalty);
    }
}
