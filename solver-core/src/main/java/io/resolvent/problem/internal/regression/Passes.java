package io.resolvent.problem.internal.regression;

import static io.resolvent.kernel.internal.Active.KERNELS;

/** Products with a regression's scaled columns, with the working space of one solve. */
public class Passes {
    final Scaled scaled;
    private final double[] unscaled;

    public Passes(Scaled scaled) {
        this.scaled = scaled;
        unscaled = new double[scaled.multipliers().length];
    }

    public void apply(double[] x, double[] out) {
        scaled.matrix().apply(unscale(x), out);
    }

    public void applyAdjoint(double[] y, double[] out) {
        scaled.matrix().applyAdjoint(y, out);
        KERNELS.multiply(scaled.multipliers(), out, out);
    }

    /** Sets residual = Ax − b and out = Aᵀ·residual. */
    public void leastSquaresGradient(double[] x, double[] b, double[] residual, double[] out) {
        scaled.matrix().leastSquaresGradient(unscale(x), b, residual, out);
        KERNELS.multiply(scaled.multipliers(), out, out);
    }

    private double[] unscale(double[] x) {
        KERNELS.multiply(scaled.multipliers(), x, unscaled);
        return unscaled.length == 0 ? x : unscaled;
    }
}
