package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Reads delimited text. Only the selected columns are kept, so the others may hold anything. */
final class DelimitedReader {
    private final Path file;
    private final Layout layout;
    private final Selection.Plan plan;
    private final Doubles entries = new Doubles();
    private final Doubles target = new Doubles();

    private DelimitedReader(Path file, Layout layout, Selection.Plan plan) {
        this.file = file;
        this.layout = layout;
        this.plan = plan;
    }

    static Dataset read(Source source, Dialect dialect, Selection selection) throws IOException {
        Path file = source.path;
        Layout layout = Layout.of(source, dialect);
        Selection.Plan plan = selection.plan(file, layout.names(), layout.width() - layout.first(), false);
        // The estimate is rough, so only half of what reading needs is asked for here.
        double expected = layout.estimatedRows() * plan.features().length;
        Limits.require(file, expected / 2, 8 * expected);
        List<DelimitedReader> parts =
                layout.decimal() == Numbers.FIRST_SEEN ? List.of() : inParallel(source.parts(), layout, plan);
        if (parts.isEmpty()) {
            DelimitedReader whole = new DelimitedReader(file, layout, plan);
            Lines.read(
                    source,
                    layout.delimiter(),
                    layout.decimal(),
                    false,
                    line -> line.number < layout.firstLine() || whole.add(line, 1));
            parts = List.of(whole);
        }
        double[] entries = Doubles.join(parts.stream().map(part -> part.entries).toList());
        int columns = plan.features().length;
        String description = "delimited text" + (layout.names().isEmpty() ? " without a header" : " with a header")
                + plan.description() + (layout.first() > 0 ? "; left out the row names" : "")
                + (layout.titles() > 0 ? "; skipped " + layout.titles() + " title line(s)" : "");
        return new Dataset(
                Matrix.rowMajor(entries.length / columns, columns, entries),
                Doubles.join(parts.stream().map(part -> part.target).toList()),
                plan.names(),
                description);
    }

    /** Gives nothing after an error, which a single pass must then find again to know its line. */
    private static List<DelimitedReader> inParallel(List<Source> parts, Layout layout, Selection.Plan plan) {
        List<DelimitedReader> readers = parts.stream()
                .map(part -> new DelimitedReader(part.path, layout, plan))
                .toList();
        long read = IntStream.range(0, parts.size())
                .parallel()
                .filter(i -> readers.get(i).readPart(parts.get(i), i == 0 ? layout.firstLine() : 1, parts.size()))
                .count();
        return read == parts.size() ? readers : List.of();
    }

    /** A quoted cell may hold the line break at which the file was cut, so it ends the attempt. */
    private boolean readPart(Source part, long firstLine, int count) {
        try {
            return Lines.read(
                    part,
                    layout.delimiter(),
                    layout.decimal(),
                    false,
                    line -> line.number < firstLine || (!line.hasQuotes && add(line, count)));
        } catch (IOException | InputException e) {
            return false;
        }
    }

    private boolean add(Line line, int parts) {
        int cells = line.size == layout.width() + 1 && line.isEmpty(layout.width()) ? layout.width() : line.size;
        if (cells != layout.width()) {
            throw new InputException(
                    file,
                    line.number,
                    Math.min(cells, layout.width()) + 1,
                    "ragged or truncated row: " + cells + " cells where the others have " + layout.width());
        }
        if (entries.size() == 0) {
            refuseTextColumns(line);
        }
        for (int j : plan.features()) {
            entries.add(line.number(file, layout.first() + j));
        }
        if (plan.target() >= 0) {
            target.add(line.number(file, layout.first() + plan.target()));
        }
        Limits.require(file, (double) parts * entries.size(), 16.0 * parts * entries.size());
        return true;
    }

    private void refuseTextColumns(Line first) {
        for (int j : plan.features()) {
            int cell = layout.first() + j;
            if (first.isWord(cell)) {
                throw new InputException(
                        file,
                        first.number,
                        cell + 1,
                        Numbers.whyNot(first.texts[cell]) + "; --drop leaves a column out");
            }
        }
    }
}
