package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

/** The entries of a matrix, and its products. Lengths are the caller's to check. */
public sealed interface Storage permits Dense, Sparse {
    /** Receives entries. */
    interface Visitor {
        void visit(int row, int column, double value);
    }

    int rows();

    int columns();

    double get(int row, int column);

    int storedEntries();

    /** Visits the entries that are not zero. */
    void forEach(Visitor visitor);

    void apply(double[] x, double[] out);

    void applyAdjoint(double[] y, double[] out);

    /** Sets residual = Ax − b and out = Aᵀ·residual. */
    default void leastSquaresGradient(double[] x, double[] b, double[] residual, double[] out) {
        apply(x, residual);
        KERNELS.addScaled(-1, b, residual);
        applyAdjoint(residual, out);
    }

    default Storage withThreads(int threads) {
        return this;
    }
}
