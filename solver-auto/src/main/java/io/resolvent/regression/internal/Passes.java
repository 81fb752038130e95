package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Multiplier;

/** Products with a regression's scaled columns, with the working space of one solve. */
public class Passes {
    final Scaled scaled;
    private final double[] unscaled;

    private final Multiplier matrix;

    public Passes(Scaled scaled) {
        this(scaled, scaled.matrix());
    }

    Passes(Scaled scaled, Multiplier matrix) {
        this.scaled = scaled;
        this.matrix = matrix;
        unscaled = new double[scaled.multipliers().length];
    }

    public void apply(double[] x, double[] out) {
        matrix.apply(unscale(x), out);
    }

    public void applyAdjoint(double[] y, double[] out) {
        matrix.applyAdjoint(y, out);
        KERNELS.multiply(scaled.multipliers(), out, out);
    }

    /** Sets residual = Ax − b and out = Aᵀ·residual. */
    public void leastSquaresGradient(double[] x, double[] b, double[] residual, double[] out) {
        matrix.leastSquaresGradient(unscale(x), b, residual, out);
        KERNELS.multiply(scaled.multipliers(), out, out);
    }

    private double[] unscale(double[] x) {
        KERNELS.multiply(scaled.multipliers(), x, unscaled);
        return unscaled.length == 0 ? x : unscaled;
    }
}
