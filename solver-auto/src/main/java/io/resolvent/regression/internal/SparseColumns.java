package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;

import io.resolvent.internal.Deadline;
import io.resolvent.linear.internal.Sparse;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Columns read in place. Weighted ones have values of their own, filled on first use. */
final class SparseColumns extends Columns {
    /** An indexed entry costs about as much as eight that stream. */
    private static final int INDEXED = 8;

    private final Sparse matrix;
    private final int[] starts;
    private final int[] index;
    private double[] values;
    private double[] roots = {};
    private boolean[] filled = {};
    /** For the columns whose products were taken, the entries in rows that the latest factors keep. */
    private final Map<Integer, int[]> sifted = new HashMap<>();

    private double[] siftedBy = {};

    SparseColumns(Scaled scaled, Sparse matrix) {
        super(scaled);
        this.matrix = matrix;
        starts = matrix.starts();
        index = matrix.index();
        values = matrix.values();
    }

    @Override
    Columns weighted(double[] newRoots, Columns earlier) {
        SparseColumns view = new SparseColumns(scaled, matrix);
        view.values = earlier instanceof SparseColumns sparse && sparse.roots.length > 0
                ? sparse.values
                : new double[values.length];
        view.roots = newRoots;
        view.filled = new boolean[matrix.columns()];
        return view;
    }

    @Override
    public void load(int[] list, int count) {
        double[] plain = matrix.values();
        for (int c = 0; c < count && roots.length > 0; c++) {
            int j = list[c];
            if (!filled[j]) {
                filled[j] = true;
                for (int k = starts[j], end = starts[j + 1]; k < end; k++) {
                    values[k] = plain[k] * roots[index[k]];
                }
            }
        }
    }

    @Override
    public int entries(int j) {
        return (int) Math.min((long) INDEXED * (starts[j + 1] - starts[j]), Integer.MAX_VALUE);
    }

    @Override
    public double pass() {
        return (double) INDEXED * matrix.storedEntries();
    }

    @Override
    double squaredNorm(int j) {
        return scaled.multiplier(j)
                * KERNELS.dot(values, starts[j], values, starts[j], starts[j + 1] - starts[j])
                * scaled.multiplier(j);
    }

    @Override
    public double squaredNorm(int j, double[] factors) {
        double sum = 0;
        for (int k = starts[j], end = starts[j + 1]; k < end; k++) {
            double entry = values[k] * factors[index[k]];
            sum += entry * entry;
        }
        return scaled.multiplier(j) * sum * scaled.multiplier(j);
    }

    @Override
    public double dot(int j, double[] y) {
        return scaled.multiplier(j) * MATRIX_KERNELS.sparseDot(values, index, starts[j], starts[j + 1], y);
    }

    @Override
    public void addScaled(double scale, int j, double[] y) {
        MATRIX_KERNELS.sparseAddScaled(scale * scaled.multiplier(j), values, index, starts[j], starts[j + 1], y);
    }

    /** Sorts the entries into rows, so that only pairs that meet are multiplied. */
    @Override
    void storedProducts(int[] list, int from, int to, double[] factors, double[][] out) {
        int[] ends = new int[matrix.rows() + 1];
        for (int q = 0; q < to; q++) {
            for (int k : entriesWithWeight(list[q], factors)) {
                ends[index[k] + 1]++;
            }
        }
        for (int i = 1; i < ends.length; i++) {
            ends[i] += ends[i - 1];
        }
        int[] places = new int[ends[matrix.rows()]];
        double[] entries = new double[places.length];
        for (int q = 0; q < to; q++) {
            for (int k : entriesWithWeight(list[q], factors)) {
                int at = ends[index[k]]++;
                places[at] = q;
                entries[at] = values[k];
            }
        }
        long work = 0;
        for (int i = 0, begin = 0; i < matrix.rows(); begin = ends[i++]) {
            work = Deadline.checkAfter(work + (long) (ends[i] - begin) * (ends[i] - begin));
            double weight = factors.length == 0 ? 1 : factors[i] * factors[i];
            for (int k = ends[i] - 1; k >= begin && places[k] >= from; k--) {
                MATRIX_KERNELS.sparseAddScaled(
                        weight * entries[k], entries, places, begin, k + 1, out[places[k] - from]);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private int[] entriesWithWeight(int j, double[] factors) {
        if (factors != siftedBy && factors.length + siftedBy.length > 0) {
            siftedBy = factors;
            sifted.clear();
        }
        return sifted.computeIfAbsent(j, column -> sift(starts[j], starts[j + 1], factors));
    }

    private int[] sift(int from, int to, double[] factors) {
        int[] kept = new int[to - from];
        int count = 0;
        for (int k = from; k < to; k++) {
            kept[count] = k;
            // Without a branch, since a sample's rows cannot be predicted.
            count += factors.length == 0 ? 1 : (int) (-Double.doubleToRawLongBits(factors[index[k]]) >>> 63);
        }
        return Arrays.copyOf(kept, count);
    }
}
