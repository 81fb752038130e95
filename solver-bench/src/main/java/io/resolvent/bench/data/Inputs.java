package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads any supported file, recognised by its content, and tells the user what was read. */
public record Inputs(Dialect dialect, Consumer<String> log) {
    /** The name under which a written solution holds its intercept. */
    public static final String INTERCEPT = "(intercept)";

    public Dataset dataset(Path file, Selection selection) {
        return told(file, read(file, selection));
    }

    /** A table whose target is a vector in another file. */
    public Dataset joined(Path file, List<String> drop, Selection.Cells cells, Path vectorFile) {
        Dataset vector = read(vectorFile, new Selection(false, null, List.of(), cells, Selection.FIRST_OF_TWO));
        Dataset table =
                read(file, new Selection(false, null, drop, cells, vector.rows().key()));
        if (!Objects.requireNonNullElse(vector.rows().key(), "").isEmpty()
                && table.rows().names().isEmpty()) {
            throw new InputException(
                    vectorFile,
                    "shapes do not agree: it has two columns, and " + file + " has none named "
                            + InputException.quote(String.valueOf(vector.rows().key())) + " to join them by");
        }
        Dataset joined = told(file, new Join(table, vectorFile, vector).joined());
        told(vectorFile, vector);
        return joined;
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
            return read(Packing.open(file), selection);
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    /** Bytes and 16-bit words in an array are scaled as an image file's are. Other numbers are taken as they stand. */
    public Picture picture(Path file) {
        try {
            Source source = Packing.open(file);
            Picture picture = ImageFileReader.recognises(source)
                    ? ImageFileReader.read(source)
                    : NpyReader.recognises(source)
                            ? NpyReader.read(source).picture(file, "NumPy")
                            : isMatlab(source)
                                    ? Matlab.read(source).dense().picture(file, "MATLAB")
                                    : Picture.of(read(source, Selection.ALL).matrix(), 1);
            log.accept("Read " + file + ": " + picture.height() + " x " + picture.width() + ", "
                    + (picture.deep() ? "16-bit " : "") + (picture.channels().size() == 1 ? "grey" : "colour")
                    + " image");
            return picture;
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    private static boolean isMatlab(Source source) {
        return source.startsWith('M', 'A', 'T', 'L', 'A', 'B', ' ')
                && source.head.length >= 128
                && (source.head[126] == 'I'
                        ? source.head[127] == 'M'
                        : source.head[126] == 'M' && source.head[127] == 'I')
                && (source.head[124] == 0 || source.head[125] == 0);
    }

    private Dataset read(Source source, Selection selection) throws IOException {
        Path file = source.path;
        double[] none = new double[0];
        if (NpyReader.recognises(source)) {
            return NpyReader.read(source).select(file, selection, "NumPy");
        }
        if (ImageFileReader.recognises(source)) {
            return Dataset.select(file, ImageFileReader.read(source).grey().channel(0), none, selection, "image");
        }
        if (isMatlab(source)) {
            return Matlab.read(source).select(selection);
        }
        if (source.startsWith('P', 'K', 3, 4)) {
            Archive archive = new Archive(source);
            return archive.isWorkbook()
                    ? DelimitedReader.read(
                            Workbook.sheetAsText(source, archive),
                            new Dialect(',', dialect.decimal() == null ? null : (Character) '.', dialect.header()),
                            selection,
                            "a workbook's sheet")
                    : Dataset.select(
                            source.whole().path,
                            new SciPySparse(file, archive).read(),
                            none,
                            selection,
                            "SciPy sparse");
        }
        if (source.whole().headText().indexOf(0) >= 0) {
            throw new InputException(
                    file,
                    source.startsWith(0xd0, 0xcf, 0x11, 0xe0)
                            ? "it is an old .xls or an encrypted workbook; save it as plain .xlsx or CSV"
                            : source.headText().startsWith("ustar", 257)
                                    ? "it is a tar archive; unpack it first"
                                    : "it is binary, in no format that is supported; export it as CSV");
        }
        if (MatrixMarketReader.recognises(source)) {
            return Dataset.select(file, MatrixMarketReader.read(source), none, selection, "Matrix Market");
        }
        boolean libsvm = dialect.delimiter() == null && LibsvmReader.recognises(source);
        return libsvm
                ? LibsvmReader.read(source, selection)
                : DelimitedReader.read(source, dialect, selection, "delimited text");
    }

    public ProgramFile program(Path file) {
        try {
            return MpsReader.read(Packing.open(file).whole(), log);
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
