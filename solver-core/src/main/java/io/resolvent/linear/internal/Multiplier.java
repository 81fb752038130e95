package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;

/** The products of a matrix. Lengths are the caller's to check. */
public interface Multiplier {
    /** The products of any map, for one solve that takes many of them. */
    static Multiplier of(LinearMap map) {
        return map instanceof Matrix matrix
                ? matrix.storage().forManyProducts()
                : new Multiplier() {
                    @Override
                    public void apply(double[] x, double[] out) {
                        map.apply(x, out);
                    }

                    @Override
                    public void applyAdjoint(double[] y, double[] out) {
                        map.applyAdjoint(y, out);
                    }
                };
    }

    /** The map as a problem keeps it. */
    static LinearMap forOneProblem(LinearMap map) {
        return map instanceof Matrix matrix ? matrix.forOneProblem() : map;
    }

    void apply(double[] x, double[] out);

    void applyAdjoint(double[] y, double[] out);

    /** Sets outs[c] = Aᵀ·ys[c] for a few vectors, which may share a pass over the matrix. */
    default void applyAdjointToEach(double[][] ys, int count, double[][] outs) {
        for (int c = 0; c < count; c++) {
            applyAdjoint(ys[c], outs[c]);
        }
    }

    /** Sets out = Ax + sign·offset. */
    default void apply(double[] x, double sign, double[] offset, double[] out) {
        apply(x, out);
        KERNELS.addScaled(sign, offset, out);
    }

    /** Sets residual = Ax − b and out = Aᵀ·residual. */
    default void leastSquaresGradient(double[] x, double[] b, double[] residual, double[] out) {
        apply(x, -1, b, residual);
        applyAdjoint(residual, out);
    }
}
