package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.WrongInput;
import java.util.Arrays;
import java.util.Objects;

/** Compressed sparse columns: column j holds the entries [starts[j], starts[j + 1]), by increasing row. */
public record Sparse(int rows, int[] starts, int[] index, double[] values) implements Storage {
    public static Sparse fromTriplets(int rows, int columns, int[] row, int[] column, double[] values) {
        Check.atLeast("rows", rows, 1);
        Check.atLeast("columns", columns, 1);
        Check.that(
                row.length == values.length && column.length == values.length,
                "row, column and values need the same length");
        int[] starts = new int[columns + 1];
        for (int k = 0; k < values.length; k++) {
            if (row[k] < 0 || row[k] >= rows || column[k] < 0 || column[k] >= columns) {
                throw new WrongInput("entry (" + row[k] + ", " + column[k] + ") is outside the matrix");
            }
            starts[column[k] + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            starts[j + 1] += starts[j];
        }
        long[] rowThenSource = new long[values.length];
        int[] next = starts.clone();
        for (int k = 0; k < values.length; k++) {
            rowThenSource[next[column[k]]++] = ((long) row[k] << 32) | k;
        }
        int[] index = new int[values.length];
        double[] sums = new double[values.length];
        int size = 0;
        for (int j = 0; j < columns; j++) {
            int from = starts[j];
            Arrays.sort(rowThenSource, from, next[j]);
            starts[j] = size;
            for (int k = from; k < next[j]; k++) {
                int i = (int) (rowThenSource[k] >> 32);
                if (k == from || index[size - 1] != i) {
                    index[size++] = i;
                }
                sums[size - 1] += values[(int) rowThenSource[k]];
            }
        }
        starts[columns] = size;
        return new Sparse(rows, starts, index, Check.finite("the matrix", sums));
    }

    @Override
    public int columns() {
        return starts.length - 1;
    }

    @Override
    public double get(int row, int column) {
        int k = Arrays.binarySearch(index, starts[column], starts[column + 1], Objects.checkIndex(row, rows));
        return k < 0 ? 0 : values[k];
    }

    @Override
    public int storedEntries() {
        return starts[columns()];
    }

    @Override
    public void forEach(Visitor visitor) {
        for (int j = 0; j < columns(); j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                if (values[k] != 0) {
                    visitor.visit(index[k], j, values[k]);
                }
            }
        }
    }

    @Override
    public void apply(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                MATRIX_KERNELS.sparseAddScaled(x[j], values, index, starts[j], starts[j + 1], out);
            }
        }
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        for (int j = 0; j < out.length; j++) {
            out[j] = MATRIX_KERNELS.sparseDot(values, index, starts[j], starts[j + 1], y);
        }
    }
}
