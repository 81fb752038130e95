package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;

/** Gaussian elimination with partial pivoting, on the leading part of a square array that the caller fills. */
public final class Lu {
    private final double[][] rows;
    private final int[] swaps;
    private int size;

    public Lu(int capacity) {
        rows = new double[capacity][capacity];
        swaps = new int[capacity];
    }

    /** The array to write a row into, before {@link #factor}. */
    public double[] row(int i) {
        return rows[i];
    }

    /** Factors the first rows and columns. Where they are singular, a solution is not finite. */
    public void factor(int n) {
        size = n;
        long work = 0;
        for (int k = 0; k < n; k++) {
            work = Deadline.checkAfter(work + (long) (n - k) * (n - k));
            int best = k;
            for (int i = k + 1; i < n; i++) {
                if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) {
                    best = i;
                }
            }
            double[] pivot = rows[best];
            rows[best] = rows[k];
            rows[k] = pivot;
            swaps[k] = best;
            for (int i = k + 1; i < n; i++) {
                rows[i][k] /= pivot[k];
                KERNELS.addScaled(-rows[i][k], pivot, k + 1, rows[i], k + 1, n - k - 1);
            }
        }
    }

    /** Solves in place, on the first entries of x. */
    public void solve(double[] x) {
        for (int i = 0; i < size; i++) {
            double pivot = x[swaps[i]];
            x[swaps[i]] = x[i];
            x[i] = pivot - KERNELS.dot(rows[i], 0, x, 0, i);
        }
        for (int i = size - 1; i >= 0; i--) {
            x[i] = (x[i] - KERNELS.dot(rows[i], i + 1, x, i + 1, size - i - 1)) / rows[i][i];
        }
    }
}
