package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;

/** Solves (I + step·M)x = y for a monotone M by LU with pivoting, refactoring only when the step changes. */
public final class ShiftedSolver {
    private final Storage matrix;
    private final double[][] lu;
    private final int[] swaps;
    private double factoredStep = Double.NaN;

    public ShiftedSolver(Storage matrix) {
        this.matrix = matrix;
        this.lu = new double[matrix.rows()][matrix.rows()];
        this.swaps = new int[matrix.rows()];
    }

    public void solve(double step, double[] x) {
        int n = swaps.length;
        Check.length("x", x, n);
        if (step != factoredStep) {
            factor(step);
        }
        for (int i = 0; i < n; i++) {
            double pivot = x[swaps[i]];
            x[swaps[i]] = x[i];
            x[i] = pivot - KERNELS.dot(lu[i], 0, x, 0, i);
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] = (x[i] - KERNELS.dot(lu[i], i + 1, x, i + 1, n - i - 1)) / lu[i][i];
        }
    }

    private void factor(double step) {
        int n = swaps.length;
        factoredStep = Double.NaN;
        long work = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                lu[i][j] = step * matrix.get(i, j) + (i == j ? 1 : 0);
            }
        }
        for (int k = 0; k < n; k++) {
            work = Deadline.checkAfter(work + (long) (n - k) * (n - k));
            int best = k;
            for (int i = k + 1; i < n; i++) {
                if (Math.abs(lu[i][k]) > Math.abs(lu[best][k])) {
                    best = i;
                }
            }
            double[] pivot = lu[best];
            lu[best] = lu[k];
            lu[k] = pivot;
            swaps[k] = best;
            for (int i = k + 1; i < n; i++) {
                lu[i][k] /= pivot[k];
                KERNELS.addScaled(-lu[i][k], pivot, k + 1, lu[i], k + 1, n - k - 1);
            }
        }
        factoredStep = step;
    }
}
