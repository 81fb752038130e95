package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;

import io.resolvent.kernel.internal.MatrixKernels;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import org.jspecify.annotations.Nullable;

/** Fast access to the columns of a working set, each row optionally weighted. */
public abstract class Columns {
    static Columns of(Storage matrix) {
        return matrix instanceof Sparse sparse ? new OfSparse(sparse) : new OfDense((Dense) matrix);
    }

    /** Makes the given columns, and only those, readable. */
    abstract void load(int[] columns, double @Nullable [] weights);

    public abstract int entries(int j);

    abstract double squaredNorm(int j);

    abstract double dot(int j, double[] y);

    abstract void addScaled(double scale, int j, double[] y);

    /** out[p][q] = ⟨column list[from + p], column list[q]⟩, for up to four p and every q below to. */
    abstract void products(int[] list, int from, int to, double[][] out);

    private static final class OfDense extends Columns {
        private final Dense matrix;
        private final int m;
        private final int[] offsets;
        private final double[] block = new double[MatrixKernels.BLOCK_SPACE];
        private double[] data = new double[0];

        OfDense(Dense matrix) {
            this.matrix = matrix;
            m = matrix.rows();
            offsets = new int[matrix.columns()];
        }

        @Override
        void load(int[] columns, double @Nullable [] weights) {
            double[] a = matrix.entries();
            boolean inPlace = !matrix.isRowMajor() && weights == null;
            for (int k = 0; k < columns.length; k++) {
                offsets[columns[k]] = (inPlace ? columns[k] : k) * m;
            }
            if (inPlace) {
                data = a;
                return;
            }
            if (data.length < columns.length * m) {
                data = new double[Math.min(columns.length * 3 / 2, offsets.length) * m];
            }
            int down = matrix.isRowMajor() ? offsets.length : 1;
            int across = matrix.isRowMajor() ? 1 : m;
            // A few rows at a time keeps the strided side of the copy in cache.
            int tile = matrix.isRowMajor() ? 8 : m;
            for (int top = 0; top < m; top += tile) {
                int bottom = Math.min(m, top + tile);
                for (int k = 0; k < columns.length; k++) {
                    int from = columns[k] * across;
                    for (int i = top; i < bottom; i++) {
                        data[k * m + i] = a[from + i * down] * (weights == null ? 1 : weights[i]);
                    }
                }
            }
        }

        @Override
        public int entries(int j) {
            return m;
        }

        @Override
        double squaredNorm(int j) {
            return KERNELS.dot(data, offsets[j], data, offsets[j], m);
        }

        @Override
        double dot(int j, double[] y) {
            return KERNELS.dot(data, offsets[j], y, 0, m);
        }

        @Override
        void addScaled(double scale, int j, double[] y) {
            KERNELS.addScaled(scale, data, offsets[j], y, 0, m);
        }

        @Override
        void products(int[] list, int from, int to, double[][] out) {
            int[] starts = new int[to + 3];
            for (int q = 0; q < starts.length; q++) {
                starts[q] = offsets[list[Math.min(q, to - 1)]];
            }
            for (int q = 0; q < to; q += 4) {
                MATRIX_KERNELS.gramBlock(data, starts, from, q, m, block);
                for (int p = 0; p < to - from; p++) {
                    System.arraycopy(block, 4 * p, out[p], q, Math.min(4, to - q));
                }
            }
        }
    }

    private static final class OfSparse extends Columns {
        private final Sparse matrix;
        private final int[] starts;
        private final int[] index;
        private double[] values;
        private double[] weighted = new double[0];

        OfSparse(Sparse matrix) {
            this.matrix = matrix;
            starts = matrix.starts();
            index = matrix.index();
            values = matrix.values();
        }

        @Override
        void load(int[] columns, double @Nullable [] weights) {
            if (weights == null) {
                return;
            }
            weighted = weighted.length == 0 ? new double[values.length] : weighted;
            values = weighted;
            for (int j : columns) {
                for (int k = starts[j]; k < starts[j + 1]; k++) {
                    values[k] = matrix.values()[k] * weights[index[k]];
                }
            }
        }

        /** An indexed entry costs about as much as eight that stream. */
        @Override
        public int entries(int j) {
            return (int) Math.min(8L * (starts[j + 1] - starts[j]), Integer.MAX_VALUE);
        }

        @Override
        double squaredNorm(int j) {
            return KERNELS.dot(values, starts[j], values, starts[j], starts[j + 1] - starts[j]);
        }

        @Override
        double dot(int j, double[] y) {
            return MATRIX_KERNELS.sparseDot(values, index, starts[j], starts[j + 1], y);
        }

        @Override
        void addScaled(double scale, int j, double[] y) {
            MATRIX_KERNELS.sparseAddScaled(scale, values, index, starts[j], starts[j + 1], y);
        }

        @Override
        void products(int[] list, int from, int to, double[][] out) {
            double[] spread = new double[matrix.rows()];
            for (int p = from; p < to; p++) {
                addScaled(1, list[p], spread);
                for (int q = 0; q < to; q++) {
                    out[p - from][q] = dot(list[q], spread);
                }
                addScaled(-1, list[p], spread);
            }
        }
    }
}
