package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.util.stream.IntStream;

/** The entries of a sparse matrix as they are read. */
public final class Triplets {
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final Doubles values = new Doubles();

    public void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
    }

    public long size() {
        return values.size();
    }

    public Matrix toMatrix(int rowCount, int columnCount, int firstColumn) {
        return Matrix.sparse(
                rowCount,
                columnCount,
                rows.build().toArray(),
                columns.build().map(j -> j - firstColumn).toArray(),
                values.toArray());
    }
}
