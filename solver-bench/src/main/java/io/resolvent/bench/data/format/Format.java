package io.resolvent.bench.data.format;

import io.resolvent.bench.data.container.Archive;
import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.text.DelimitedReader;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Picture;
import io.resolvent.bench.data.values.Selection;
import java.io.IOException;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A file format, and how to read it.
 *
 * @param pictures null if its picture is just its table
 */
public record Format(
        BiPredicate<Source, Dialect> recognises,
        Tables tables,
        @Nullable Pictures pictures) {
    public interface Tables {
        Dataset read(Source source, Dialect dialect, Selection selection) throws IOException;
    }

    interface Pictures {
        Picture read(Source source) throws IOException;
    }

    /** The first that recognises the content is taken. Text has the weakest signs, so it comes last. */
    private static final List<Format> ALL = List.of(
            new Format(
                    (in, dialect) -> NpyReader.recognises(in),
                    (in, dialect, selection) -> NpyReader.read(in).select(in.path, selection, "NumPy"),
                    in -> NpyReader.read(in).picture(in.path, "NumPy")),
            new Format(
                    (in, dialect) -> ImageFileReader.recognises(in),
                    (in, dialect, selection) -> Dataset.select(
                            in.path, ImageFileReader.read(in).grey().channel(0), selection, "image"),
                    in -> ImageFileReader.read(in)),
            new Format(
                    (in, dialect) -> Matlab.recognises(in),
                    (in, dialect, selection) -> Matlab.read(in).select(selection),
                    in -> Matlab.read(in).dense().picture(in.path, Matlab.FORMAT)),
            new Format((in, dialect) -> in.startsWith('P', 'K', 3, 4), Format::zipped, null),
            new Format((in, dialect) -> Unsupported.recognises(in), Unsupported::refuse, null),
            new Format(
                    (in, dialect) -> MatrixMarketReader.recognises(in),
                    (in, dialect, selection) -> Dataset.select(
                            in.path, MatrixMarketReader.read(in, selection.cells()), selection, "Matrix Market"),
                    null),
            new Format(
                    (in, dialect) -> dialect.delimiter() == null && LibsvmReader.recognises(in),
                    (in, dialect, selection) -> LibsvmReader.read(in, selection),
                    null),
            new Format(
                    (in, dialect) -> true,
                    (in, dialect, selection) -> DelimitedReader.read(in, dialect, selection, "delimited text"),
                    null));

    public static Format of(Source source, Dialect dialect) {
        return ALL.stream()
                .filter(format -> format.recognises.test(source, dialect))
                .findFirst()
                .orElseThrow();
    }

    public Picture picture(Source source, Dialect dialect) throws IOException {
        return pictures != null
                ? pictures.read(source)
                : Picture.of(tables.read(source, dialect, Selection.ALL).matrix(), 1);
    }

    /** Any other zip has been unpacked by now. */
    private static Dataset zipped(Source source, Dialect dialect, Selection selection) throws IOException {
        Archive archive = new Archive(source);
        return archive.isWorkbook()
                ? Workbook.read(source, archive, dialect, selection)
                : Dataset.select(
                        source.whole().path, new SciPySparse(source.path, archive).read(), selection, "SciPy sparse");
    }
}
