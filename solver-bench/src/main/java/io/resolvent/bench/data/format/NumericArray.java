package io.resolvent.bench.data.format;

import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Picture;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.support.InputException;
import io.resolvent.linear.Matrix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A dense array as a binary file holds it, NaN included.
 *
 * @param white the level of white if it is taken as an image: 255 or 65535 for unsigned bytes and shorts, and otherwise 1
 */
record NumericArray(int[] shape, double[] entries, boolean byColumns, int white) {
    int rows() {
        return shape.length > 0 ? shape[0] : 1;
    }

    int columns() {
        return shape.length > 1 ? shape[1] : 1;
    }

    double get(int row, int column) {
        return entries[byColumns ? column * rows() + row : row * columns() + column];
    }

    /** A one-dimensional array is a column. */
    Dataset select(Path file, Selection selection, String format) {
        if (shape.length > 2) {
            throw new InputException(file, "a " + shape.length + "-D array is not a matrix or a vector");
        }
        if (entries.length == 0) {
            throw new InputException(file, "the array is empty");
        }
        if (selection.cells() == Selection.Cells.BOUNDS) {
            return new NumericArray(
                            shape,
                            Arrays.stream(entries)
                                    .map(selection.cells()::finite)
                                    .toArray(),
                            byColumns,
                            white)
                    .select(file, Selection.ALL, format);
        }
        if (Arrays.stream(entries).allMatch(Double::isFinite)) {
            return Dataset.select(file, matrix(rows(), entries), selection, format);
        }
        Selection.Plan plan = selection.plan(file, List.of(), columns(), false);
        int[] kept = IntStream.range(0, rows())
                .filter(row -> plan.used().allMatch(column -> isPresent(file, row, column, selection)))
                .toArray();
        Dataset.requireRows(file, kept.length);
        // What is not finite now lies in columns that are left out.
        double[] finite = IntStream.range(0, kept.length * columns())
                .mapToDouble(k -> byColumns
                        ? get(kept[k % kept.length], k / kept.length)
                        : get(kept[k / columns()], k % columns()))
                .map(value -> Double.isFinite(value) ? value : 0)
                .toArray();
        return Dataset.select(file, matrix(kept.length, finite), selection, format)
                .withRows(new Dataset.Rows(rows(), kept, List.of(), null));
    }

    private boolean isPresent(Path file, int row, int column, Selection selection) {
        double value = get(row, column);
        if (Double.isInfinite(value) || (Double.isNaN(value) && !selection.dropsMissing())) {
            throw new InputException(
                    file,
                    "row " + (row + 1) + ", column " + (column + 1) + ": " + value + " is not a finite number"
                            + (Double.isNaN(value) ? selection.adviceOnMissing() : ""));
        }
        return !Double.isNaN(value);
    }

    private Matrix matrix(int rows, double[] values) {
        return byColumns ? Matrix.columnMajor(rows, columns(), values) : Matrix.rowMajor(rows, columns(), values);
    }

    /** A third dimension holds red, green, blue and perhaps transparency. */
    Picture picture(Path file, String format) {
        boolean colour = shape.length == 3 && (shape[2] == 3 || shape[2] == 4) && entries.length > 0;
        List<double[]> channels = new ArrayList<>();
        int pixels = rows() * columns();
        for (int c = 0; c < (colour ? 3 : 1); c++) {
            int first = byColumns ? c * pixels : c;
            int stride = byColumns || !colour ? 1 : shape[2];
            double[] levels = new double[colour ? pixels : 0];
            Arrays.setAll(levels, k -> entries[first + k * stride]);
            NumericArray plane = colour ? new NumericArray(Arrays.copyOf(shape, 2), levels, byColumns, white) : this;
            channels.addAll(Picture.of(plane.select(file, Selection.ALL, format).matrix(), white)
                    .channels());
        }
        return new Picture(columns(), channels, Picture.Form.ofWhite(white));
    }
}
