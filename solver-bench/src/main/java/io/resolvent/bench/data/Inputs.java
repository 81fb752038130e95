package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads any supported file, recognised by its content, and tells the user what was read. */
public record Inputs(Dialect dialect, Consumer<String> log) {
    /** The name under which a written solution holds its intercept. */
    public static final String INTERCEPT = "(intercept)";

    public Dataset dataset(Path file, Selection selection) {
        try {
            Dataset data = read(new Source(file), selection);
            log.accept("Read " + file + ": " + data.matrix().rows() + " x "
                    + data.matrix().columns() + ", " + data.description());
            return data;
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    private Dataset read(Source source, Selection selection) throws IOException {
        Path file = source.path;
        double[] none = new double[0];
        if (NpyReader.recognises(source)) {
            return Dataset.select(file, NpyReader.read(source), none, selection, "NumPy");
        }
        if (ImageFileReader.recognises(source)) {
            return Dataset.select(file, ImageFileReader.read(source), none, selection, "image");
        }
        if (source.headText().indexOf(0) >= 0) {
            throw new InputException(file, "it is binary, but not .npy, PNG or JPEG; export it as CSV");
        }
        if (MatrixMarketReader.recognises(source)) {
            return Dataset.select(file, MatrixMarketReader.read(source), none, selection, "Matrix Market");
        }
        boolean libsvm = dialect.delimiter() == null && LibsvmReader.recognises(source);
        return libsvm ? LibsvmReader.read(source, selection) : DelimitedReader.read(source, dialect, selection);
    }

    public ProgramFile program(Path file) {
        try {
            return MpsReader.read(new Source(file), log);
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
            String hint =
                    columns == 2 && matrix.rows() == length ? "; if its commas are decimal, pass --decimal comma" : "";
            throw new InputException(
                    file,
                    "shapes do not agree: it is " + matrix.rows() + " x " + columns + ", where a vector of " + length
                            + " is needed" + hint);
        }
        return IntStream.range(0, length)
                .mapToDouble(k -> matrix.get(k / columns, k % columns))
                .toArray();
    }
}
