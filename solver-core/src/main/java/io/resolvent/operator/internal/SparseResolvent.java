package io.resolvent.operator.internal;

import io.resolvent.internal.Check;
import io.resolvent.internal.WrongInput;
import io.resolvent.linear.internal.Coupling;
import io.resolvent.linear.internal.FactorPlan;
import io.resolvent.linear.internal.Ldl;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.Resolvent;
import java.util.Arrays;

/** (I + step·M)⁻¹ for a sparse monotone M, refactored only when the step changes. One instance serves one thread. */
public final class SparseResolvent implements Resolvent {
    private final Ldl factor;
    private final double[] ones;
    private double factoredStep = Double.NaN;

    private SparseResolvent(FactorPlan plan) {
        factor = new Ldl(plan);
        ones = new double[plan.size()];
        Arrays.fill(ones, 1);
    }

    public static Resolvent of(Sparse matrix) {
        FactorPlan plan = FactorPlan.of(Coupling.of(matrix));
        if (plan == null) {
            throw new WrongInput("the matrix's factor would not fit in the heap; raise it with java -Xmx");
        }
        return PerThread.of(() -> new SparseResolvent(plan));
    }

    @Override
    public void apply(double step, double[] x, double[] out) {
        Check.length("x", x, ones.length);
        if (step != factoredStep) {
            // An interrupt may leave the factor half made.
            factoredStep = Double.NaN;
            factor.factor(step, ones);
            factoredStep = step;
        }
        System.arraycopy(x, 0, out, 0, x.length);
        factor.solve(out);
    }
}
