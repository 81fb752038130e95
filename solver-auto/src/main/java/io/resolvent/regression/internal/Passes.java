package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.GramColumns;
import io.resolvent.linear.internal.Multiplier;
import org.jspecify.annotations.Nullable;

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

    /** Those of the scaled columns, less their part along a unit vector; null where they cannot pay. */
    @Nullable
    GramColumns gramColumns(double[] unit) {
        double[] multipliers = scaled.multipliers();
        return GramColumns.of(scaled.matrix(), matrix, plain -> new GramColumns.Source() {
            @Override
            public void column(int j, double[] out) {
                plain.column(j, out);
                KERNELS.scale(multipliers.length == 0 ? 1 : multipliers[j], out, out);
                KERNELS.addScaled(-KERNELS.dot(unit, out), unit, out);
            }

            @Override
            public void applyAdjointToEach(double[][] ys, int count, double[][] outs) {
                plain.applyAdjointToEach(ys, count, outs);
                for (int c = 0; c < count; c++) {
                    KERNELS.multiply(multipliers, outs[c], outs[c]);
                }
            }
        });
    }

    private double[] unscale(double[] x) {
        KERNELS.multiply(scaled.multipliers(), x, unscaled);
        return unscaled.length == 0 ? x : unscaled;
    }
}
