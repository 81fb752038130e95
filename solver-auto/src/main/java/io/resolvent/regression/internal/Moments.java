package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each column's weighted mean, which is exact for a constant column, and its weighted sum of squares about that.
 *
 * @param full whether the column has an entry in every row that has weight
 */
public record Moments(double[] means, double[] squares, boolean[] full) {
    /** Weights are not negative, and one is positive. */
    public static Moments of(Storage matrix, double[] weights) {
        int n = matrix.columns();
        Moments moments = new Moments(new double[n], new double[n], new boolean[n]);
        if (matrix instanceof Sparse sparse) {
            moments.measure(sparse, weights);
        } else {
            moments.measure((Dense) matrix, weights);
        }
        return moments;
    }

    /** The columns' norms, about 0 and without weights. */
    public static double[] norms(Storage matrix) {
        int m = matrix.rows();
        int n = matrix.columns();
        double[] squares = new double[n];
        if (matrix instanceof Sparse sparse) {
            int[] at = sparse.starts();
            Arrays.setAll(squares, j -> KERNELS.dot(sparse.values(), at[j], sparse.values(), at[j], at[j + 1] - at[j]));
        } else if (matrix instanceof Dense dense && dense.isRowMajor()) {
            double[] row = new double[n];
            for (int i = 0; i < m; i++) {
                KERNELS.multiply(dense.entries(), i * n, dense.entries(), i * n, row, 0, n);
                KERNELS.addScaled(1, row, squares);
            }
        } else {
            double[] a = ((Dense) matrix).entries();
            Arrays.setAll(squares, j -> KERNELS.dot(a, j * m, a, j * m, m));
        }
        Arrays.setAll(squares, j -> Math.sqrt(squares[j]));
        return squares;
    }

    private void measure(Dense matrix, double[] weights) {
        int m = matrix.rows();
        int n = matrix.columns();
        double[] a = matrix.entries();
        double total = KERNELS.sumAbs(weights);
        int first =
                IntStream.range(0, m).filter(i -> weights[i] > 0).findFirst().orElseThrow();
        double[] line = new double[matrix.isRowMajor() ? n : m];
        Arrays.fill(full, true);
        if (matrix.isRowMajor()) {
            for (int i = 0; i < m; i++) {
                System.arraycopy(a, i * n, line, 0, n);
                KERNELS.addScaled(-1, a, first * n, line, 0, n);
                KERNELS.addScaled(weights[i] / total, line, means);
            }
            KERNELS.addScaled(1, a, first * n, means, 0, n);
            for (int i = 0; i < m; i++) {
                System.arraycopy(a, i * n, line, 0, n);
                KERNELS.addScaled(-1, means, line);
                KERNELS.multiply(line, line, line);
                KERNELS.addScaled(weights[i], line, squares);
            }
            return;
        }
        for (int j = 0; j < n; j++) {
            Arrays.fill(line, -a[j * m + first]);
            KERNELS.addScaled(1, a, j * m, line, 0, m);
            means[j] = a[j * m + first] + KERNELS.dot(line, weights) / total;
            Arrays.fill(line, -means[j]);
            KERNELS.addScaled(1, a, j * m, line, 0, m);
            KERNELS.multiply(line, line, line);
            squares[j] = KERNELS.dot(line, weights);
        }
    }

    private void measure(Sparse matrix, double[] weights) {
        double total = KERNELS.sumAbs(weights);
        long weighted = Arrays.stream(weights).filter(weight -> weight > 0).count();
        double[] a = matrix.values();
        for (int j = 0; j < means.length; j++) {
            int count = 0;
            double origin = 0;
            double present = 0;
            double sum = 0;
            for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
                double weight = weights[matrix.index()[k]];
                origin = weight > 0 && count++ == 0 ? a[k] : origin;
                present += weight;
                sum += weight * (a[k] - origin);
            }
            full[j] = count == weighted;
            means[j] = sum / total + (full[j] ? origin : origin * present / total);
            squares[j] = full[j] ? 0 : Math.max(total - present, 0) * means[j] * means[j];
            for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
                squares[j] += weights[matrix.index()[k]] * (a[k] - means[j]) * (a[k] - means[j]);
            }
        }
    }
}
