package io.resolvent.problem.internal;

import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import java.util.function.IntUnaryOperator;

/**
 * A matrix whose column j is (the original − means[j]) / scales[j]. Both arrays are empty if nothing was done. A column
 * with gaps keeps its mean, to stay sparse; a full one is centred here, which avoids cancellation under a large mean.
 */
public record Scaled(Storage matrix, double[] means, double[] scales) {
    private static final int TILE = 32;

    static Scaled of(Storage source, boolean centre, boolean standardize) {
        if (!centre && !standardize) {
            return new Scaled(source, new double[0], new double[0]);
        }
        int m = source.rows();
        int n = source.columns();
        double[] a;
        Storage copy;
        if (source instanceof Sparse sparse) {
            a = sparse.values().clone();
            copy = new Sparse(m, sparse.starts(), sparse.index(), a);
        } else {
            Dense dense = (Dense) source;
            a = dense.isRowMajor()
                    ? transposed(dense.entries(), m, n)
                    : dense.entries().clone();
            copy = dense.withColumnMajor(a);
        }
        IntUnaryOperator start = j -> source instanceof Sparse sparse ? sparse.starts()[j] : j * m;
        Scaled scaled = new Scaled(copy, new double[n], new double[n]);
        for (int j = 0; j < n; j++) {
            scaled.adjust(j, a, start.applyAsInt(j), start.applyAsInt(j + 1), centre, standardize);
        }
        return scaled;
    }

    private void adjust(int j, double[] a, int from, int to, boolean centre, boolean standardize) {
        int m = matrix.rows();
        int gaps = m - (to - from);
        double mean = from == to ? 0 : Design.mean(a, from, to) * ((double) (to - from) / m);
        double deviation = Math.sqrt((squaredDeviation(a, from, to, mean) + gaps * mean * mean) / m);
        // Scaling up a column that varies only by rounding would make a predictor of its noise.
        boolean constant = deviation <= 4 * Math.ulp(mean);
        means[j] = centre && gaps == 0 ? mean : 0;
        scales[j] = standardize && !constant ? deviation : 1;
        for (int k = from; k < to; k++) {
            a[k] = centre && constant ? 0 : (a[k] - means[j]) / scales[j];
        }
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

    private static double squaredDeviation(double[] a, int from, int to, double mean) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += (a[k] - mean) * (a[k] - mean);
        }
        return sum;
    }
}
