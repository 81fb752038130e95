package io.resolvent.kernel.internal;

/** Passes over a matrix stored as consecutive lines, which are its rows or its columns. */
public interface MatrixKernels {
    /** out[i] = ⟨line i, x⟩ for i in [from, to). */
    void dotLines(double[] a, int from, int to, double[] x, double[] out);

    /** out = Σ weights[i]·line i, on the entries [from, to). Lines of weight zero are not read. */
    void combineLines(double[] a, double[] weights, int from, int to, double[] out);

    /** out = Σ weights[i]·line i, for lines so short that their sums can stay in registers. */
    default void combineShortLines(double[] a, double[] weights, double[] out) {
        for (int j = 0; j < out.length; j++) {
            double sum = 0;
            for (int i = 0, p = j; i < weights.length; i++, p += out.length) {
                sum += weights[i] * a[p];
            }
            out[j] = sum;
        }
    }

    /** Over the rows [from, to), reading each from memory once: residual = Ax − b and out = Aᵀ·residual. */
    void gradient(double[] a, int from, int to, double[] x, double[] b, double[] residual, double[] out);

    /** The rows of the tile that {@link #addTile} keeps in registers. */
    int tileRows();

    /**
     * C += AB, on a tile of {@link #tileRows} × {@link #TILE_COLUMNS}. A and C are stored by columns that lie a stride
     * apart. Column j of B has {@code depth} consecutive entries, and begins at bStarts[bFirst + j].
     */
    void addTile(
            double[] a,
            int aFrom,
            int aStride,
            double[] b,
            int[] bStarts,
            int bFirst,
            int depth,
            double[] c,
            int cFrom,
            int cStride);

    /** Σ values[k]·x[index[k]] for k in [from, to). */
    double sparseDot(double[] values, int[] index, int from, int to, double[] x);

    /** y[index[k]] += scale·values[k]. Scalar on both paths: only AVX-512 has a scatter, and it is microcoded. */
    default void sparseAddScaled(double scale, double[] values, int[] index, int from, int to, double[] y) {
        for (int k = from; k < to; k++) {
            y[index[k]] += scale * values[k];
        }
    }

    /** Each load of A then feeds four multiply-adds. */
    int TILE_COLUMNS = 4;
}
