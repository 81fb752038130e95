package io.resolvent.linear.internal;

import io.resolvent.internal.Check;

/** Solves (I + step·M)x = y for a monotone M, refactoring only when the step changes. */
public final class ShiftedSolver {
    private final Storage matrix;
    private final Lu lu;
    private double factoredStep = Double.NaN;

    public ShiftedSolver(Storage matrix) {
        this.matrix = matrix;
        lu = new Lu(matrix.rows());
    }

    public void solve(double step, double[] x) {
        Check.length("x", x, matrix.rows());
        if (step != factoredStep) {
            factor(step);
        }
        lu.solve(x);
    }

    private void factor(double step) {
        int n = matrix.rows();
        factoredStep = Double.NaN;
        for (int i = 0; i < n; i++) {
            double[] row = lu.row(i);
            for (int j = 0; j < n; j++) {
                row[j] = step * matrix.get(i, j) + (i == j ? 1 : 0);
            }
        }
        lu.factor(n);
        factoredStep = step;
    }
}
