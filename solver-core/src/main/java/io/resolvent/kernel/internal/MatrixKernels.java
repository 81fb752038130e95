package io.resolvent.kernel.internal;

/** Passes over a matrix stored as consecutive lines, which are its rows or its columns. */
public interface MatrixKernels {
    /** out[i] = ⟨line i, x⟩ for i in [from, to). */
    void dotLines(double[] a, int from, int to, double[] x, double[] out);

    /** out = Σ weights[i]·line i, on the entries [from, to). Lines of weight zero are not read. */
    void combineLines(double[] a, double[] weights, int from, int to, double[] out);

    /** Over the rows [from, to), reading each from memory once: residual = Ax − b and out = Aᵀ·residual. */
    void gradient(double[] a, int from, int to, double[] x, double[] b, double[] residual, double[] out);

    /**
     * block[4p + q] = ⟨line at starts[i + p], line at starts[j + q]⟩ for p, q below 4. The block is working space too,
     * and needs {@link #BLOCK_SPACE} entries.
     */
    void gramBlock(double[] a, int[] starts, int i, int j, int length, double[] block);

    /** Σ values[k]·x[index[k]] for k in [from, to). */
    double sparseDot(double[] values, int[] index, int from, int to, double[] x);

    /** y[index[k]] += scale·values[k]. Scalar on both paths: only AVX-512 has a scatter, and it is microcoded. */
    default void sparseAddScaled(double scale, double[] values, int[] index, int from, int to, double[] y) {
        for (int k = from; k < to; k++) {
            y[index[k]] += scale * values[k];
        }
    }

    /** Sixteen accumulators of the widest vector that the Vector API allows. */
    int BLOCK_SPACE = 16 * 32;
}
