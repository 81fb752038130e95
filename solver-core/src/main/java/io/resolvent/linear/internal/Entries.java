package io.resolvent.linear.internal;

import java.util.Arrays;

/** The entries of a sparse matrix as they are assembled. Repeated positions add up. */
public final class Entries implements Storage.Visitor {
    private int[] rows = new int[64];
    private int[] columns = new int[64];
    private double[] values = new double[64];
    private int size;

    @Override
    public void visit(int row, int column, double value) {
        if (size == values.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            columns = Arrays.copyOf(columns, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        rows[size] = row;
        columns[size] = column;
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    public Sparse toSparse(int rowCount, int columnCount) {
        return Sparse.fromTriplets(
                rowCount,
                columnCount,
                Arrays.copyOf(rows, size),
                Arrays.copyOf(columns, size),
                Arrays.copyOf(values, size));
    }

    public void forEach(Storage.Visitor visitor) {
        for (int k = 0; k < size; k++) {
            visitor.visit(rows[k], columns[k], values[k]);
        }
    }
}
