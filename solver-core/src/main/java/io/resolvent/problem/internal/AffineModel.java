package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Dense;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;

/** F(x) = Mx + q. */
public final class AffineModel extends OperatorModel implements Factorable {
    private final Matrix matrix;
    private final double[] offset;

    public AffineModel(Resolvent resolvent, Matrix matrix, double[] offset, double[] defaultStart) {
        super(resolvent, matrix::apply, defaultStart);
        this.matrix = matrix;
        this.offset = offset;
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        super.evaluate(x, out);
        KERNELS.addScaled(1, offset, out);
    }

    public boolean isDense() {
        return matrix.storage() instanceof Dense;
    }

    @Override
    public Resolvent forwardResolvent() {
        return Prox.monotone(matrix).plusLinear(offset);
    }

    @Override
    public long factorisationCost() {
        return dimension() / 3;
    }
}
