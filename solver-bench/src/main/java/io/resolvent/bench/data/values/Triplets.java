package io.resolvent.bench.data.values;

import io.resolvent.linear.Matrix;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The entries of a sparse matrix as they are read. */
public final class Triplets {
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private long size;

    public void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
        size++;
    }

    public long size() {
        return size;
    }

    public Matrix toMatrix(int rowCount, int columnCount, int firstColumn) {
        return Matrix.sparse(
                rowCount,
                columnCount,
                rows.build().toArray(),
                columns.build().map(j -> j - firstColumn).toArray(),
                values.build().toArray());
    }
}
