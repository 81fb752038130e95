package io.resolvent.problem.internal;

import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;

/**
 * A matrix whose column j is (the original − means[j]) / scales[j]. Both arrays are empty if nothing was done. Sparse
 * columns keep their means, to stay sparse; dense ones are centred here, which avoids cancellation under a large mean.
 */
public record Scaled(Storage matrix, double[] means, double[] scales) {
    private static final int TILE = 32;

    static Scaled of(Storage source, boolean centre, boolean standardize) {
        if (!centre && !standardize) {
            return new Scaled(source, new double[0], new double[0]);
        }
        return source instanceof Sparse sparse
                ? ofSparse(sparse, centre, standardize)
                : ofDense((Dense) source, centre, standardize);
    }

    private static Scaled ofDense(Dense source, boolean centre, boolean standardize) {
        int m = source.rows();
        double[] a = source.isRowMajor()
                ? transposed(source.entries(), m, source.columns())
                : source.entries().clone();
        double[] means = new double[source.columns()];
        double[] scales = new double[means.length];
        for (int j = 0; j < means.length; j++) {
            int from = j * m;
            double mean = Design.mean(a, from, from + m);
            means[j] = centre ? mean : 0;
            scales[j] = standardize ? scale(squaredDeviation(a, from, from + m, mean) / m) : 1;
            for (int k = from; k < from + m; k++) {
                a[k] = (a[k] - means[j]) / scales[j];
            }
        }
        return new Scaled(source.withColumnMajor(a), means, scales);
    }

    private static double[] transposed(double[] a, int rows, int columns) {
        double[] out = new double[a.length];
        for (int top = 0; top < rows; top += TILE) {
            int bottom = Math.min(rows, top + TILE);
            for (int j = 0; j < columns; j++) {
                for (int i = top; i < bottom; i++) {
                    out[j * rows + i] = a[i * columns + j];
                }
            }
        }
        return out;
    }

    private static Scaled ofSparse(Sparse source, boolean centre, boolean standardize) {
        int m = source.rows();
        double[] a = source.values().clone();
        double[] scales = new double[source.columns()];
        for (int j = 0; j < scales.length; j++) {
            int from = source.starts()[j];
            int to = source.starts()[j + 1];
            double mean = from == to ? 0 : Design.mean(a, from, to) * ((double) (to - from) / m);
            double variance = (squaredDeviation(a, from, to, mean) + (m - (to - from)) * mean * mean) / m;
            scales[j] = standardize ? scale(variance) : 1;
            for (int k = from; k < to; k++) {
                a[k] = centre && variance == 0 ? 0 : a[k] / scales[j];
            }
        }
        return new Scaled(new Sparse(m, source.starts(), source.index(), a), new double[scales.length], scales);
    }

    private static double squaredDeviation(double[] a, int from, int to, double mean) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += (a[k] - mean) * (a[k] - mean);
        }
        return sum;
    }

    private static double scale(double variance) {
        return variance > 0 ? Math.sqrt(variance) : 1;
    }
}
