package io.resolvent.bench.data;

import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.format.Format;
import io.resolvent.bench.data.format.MpsReader;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Picture;
import io.resolvent.bench.data.values.ProgramFile;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.support.InputException;
import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads any supported file, recognised by its content, and tells the user what was read. */
public record Inputs(Dialect dialect, Consumer<String> log) {
    /** The name under which a written solution holds its intercept. */
    public static final String INTERCEPT = "(intercept)";

    public Dataset dataset(Path file, Selection selection) {
        return told(file, read(file, selection));
    }

    /** A table whose target and weights are each a vector in another file, or as the selection says. */
    public Dataset joined(Path file, Selection selection, @Nullable Path targetFile, @Nullable Path weightsFile) {
        Map<Path, Dataset> vectors = new LinkedHashMap<>();
        String key = null;
        for (Path other : Arrays.asList(targetFile, weightsFile)) {
            if (other != null) {
                Dataset vector = namedVector(other, selection.cells());
                String own = vector.rows().key();
                if (key != null && own != null && !key.equals(own)) {
                    throw new InputException(other, "its rows are named by another column than those of " + targetFile);
                }
                key = own == null ? key : own;
                vectors.put(other, vector);
            }
        }
        Dataset table = read(file, selection.withKey(key));
        String column = selection.weights();
        table = column == null ? table : table.weighedBy(column);
        double[] target = table.target();
        double[] weights = table.weights();
        StringBuilder notes = new StringBuilder();
        for (Map.Entry<Path, Dataset> other : vectors.entrySet()) {
            String own = Objects.requireNonNullElse(other.getValue().rows().key(), "");
            if (!own.isEmpty()
                    && Collections.disjoint(
                            new HashSet<>(table.rows().names()),
                            other.getValue().rows().names())) {
                throw new InputException(
                        other.getKey(),
                        "shapes do not agree: it has two columns, and the first, " + InputException.quote(own)
                                + ", names no row of " + file);
            }
            Join join = new Join(table.rows(), table.matrix().rows(), other.getKey(), other.getValue());
            target = other.getKey().equals(targetFile) ? join.values() : target;
            weights = other.getKey().equals(weightsFile) ? join.values() : weights;
            notes.append(join.note());
        }
        Dataset joined = told(file, vectors.isEmpty() ? table : table.with(target, weights, notes.toString()));
        vectors.forEach(this::told);
        return joined;
    }

    /** A number for each row that a table's matrix holds, from a file that has one for every row of the table's. */
    public double[] forRows(Dataset table, Path file) {
        double[] all = vector(file, table.rows().all());
        return IntStream.range(0, table.matrix().rows())
                .mapToDouble(i -> all[table.rows().inFile(i)])
                .toArray();
    }

    /** A number for each column of a table's matrix, by name if both have names. */
    public double[] forColumns(Dataset table, Path file) {
        int count = table.matrix().columns();
        Dataset vector = namedVector(file, Selection.Cells.NUMBERS);
        // Two columns are names and values, unless they are two of the table's own.
        if (vector.rows().all() == 1
                && table.names().contains(String.valueOf(vector.rows().key()))) {
            vector = read(file, Selection.ALL);
        }
        return new Join(new Dataset.Rows(count, new int[0], table.names(), null), count, file, told(file, vector))
                .values();
    }

    private Dataset namedVector(Path file, Selection.Cells cells) {
        return read(file, new Selection(false, null, List.of(), cells, Selection.FIRST_OF_TWO));
    }

    private Dataset told(Path file, Dataset data) {
        int gone = data.rows().all() - data.matrix().rows();
        log.accept("Read " + file + ": " + data.matrix().rows() + " x "
                + data.matrix().columns() + ", " + data.description()
                + (gone == 0 ? "" : "; dropped " + gone + " of " + data.rows().all() + " rows for missing values"));
        return data;
    }

    private Dataset read(Path file, Selection selection) {
        try {
            Source source = Packing.open(file, dialect.encoding());
            return Format.of(source, dialect).tables().read(source, dialect, selection);
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    /** Bytes and 16-bit words in an array are scaled as an image file's are. Other numbers are taken as they stand. */
    public Picture picture(Path file) {
        try {
            Source source = Packing.open(file, dialect.encoding());
            Picture picture = Format.of(source, dialect).picture(source, dialect);
            log.accept("Read " + file + ": " + picture.height() + " x " + picture.width() + ", "
                    + (picture.form().depth() == Picture.Depth.SIXTEEN_BITS ? "16-bit " : "")
                    + (picture.channels().size() == 1 ? "grey" : "colour")
                    + " image");
            return picture;
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    public ProgramFile program(Path file) {
        try {
            return MpsReader.read(Packing.open(file, dialect.encoding()).whole(), log);
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    public Matrix matrix(Path file) {
        return dataset(file, Selection.ALL).matrix();
    }

    /** Reads a row or a column of the given length. */
    public double[] vector(Path file, int length) {
        return flatten(file, matrix(file), length, false);
    }

    /** The same, for bounds, which may be infinite. */
    public double[] bounds(Path file, int length) {
        Matrix read = dataset(file, new Selection(false, null, List.of(), Selection.Cells.BOUNDS, null))
                .matrix();
        return Arrays.stream(flatten(file, read, length, false))
                .map(bound ->
                        Math.abs(bound) == Double.MAX_VALUE ? Math.copySign(Double.POSITIVE_INFINITY, bound) : bound)
                .toArray();
    }

    /** Reads a starting point: a vector, an image, or a solution that was written with its intercept. */
    public double[] start(Path file, int length) {
        Dataset data = dataset(file, Selection.ALL);
        if (data.names().contains(INTERCEPT) && data.matrix().rows() == 1) {
            return Arrays.copyOf(flatten(file, data.matrix(), length + 1, false), length);
        }
        return flatten(file, data.matrix(), length, true);
    }

    private static double[] flatten(Path file, Matrix matrix, int length, boolean anyShape) {
        int columns = matrix.columns();
        if ((long) matrix.rows() * columns != length || !(anyShape || matrix.rows() == 1 || columns == 1)) {
            throw wrongShape(file, matrix.rows(), columns, length);
        }
        return IntStream.range(0, length)
                .mapToDouble(k -> matrix.get(k / columns, k % columns))
                .toArray();
    }

    static InputException wrongShape(Path file, int rows, int columns, int length) {
        return new InputException(
                file,
                "shapes do not agree: it is " + rows + " x " + columns + ", where a vector of " + length + " is needed"
                        + (columns == 2 && rows == length ? "; if its commas are decimal, pass --decimal comma" : ""));
    }
}
