package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Path;

/** Reads delimited text. Only the selected columns are kept, so the others may hold anything. */
final class DelimitedReader {
    private DelimitedReader() {}

    static Dataset read(Source source, Dialect dialect, Selection selection) throws IOException {
        Path file = source.path;
        Layout layout = Layout.of(source, dialect);
        Selection.Plan plan = selection.plan(file, layout.names(), layout.width() - layout.first(), false);
        // The estimate is rough, so only half of what reading needs is asked for here.
        double expected = layout.estimatedRows() * plan.features().length;
        Limits.require(file, expected / 2, 8 * expected);
        Doubles entries = new Doubles();
        Doubles target = new Doubles();
        Lines.read(source, layout.delimiter(), layout.decimal(), false, line -> {
            if (line.number >= layout.firstLine()) {
                int cells =
                        line.size == layout.width() + 1 && line.isEmpty(layout.width()) ? layout.width() : line.size;
                if (cells != layout.width()) {
                    throw new InputException(
                            file,
                            line.number,
                            Math.min(cells, layout.width()) + 1,
                            "ragged or truncated row: " + cells + " cells where the others have " + layout.width());
                }
                for (int j : plan.features()) {
                    entries.add(line.number(file, layout.first() + j));
                }
                if (plan.target() >= 0) {
                    target.add(line.number(file, layout.first() + plan.target()));
                }
                Limits.require(file, (double) entries.size(), 16.0 * entries.size());
            }
            return true;
        });
        int columns = plan.features().length;
        String description = "delimited text" + (layout.names().isEmpty() ? " without a header" : " with a header")
                + plan.description()
                + (layout.first() > 0 ? "; left out the row names" : "")
                + (layout.titles() > 0 ? "; skipped " + layout.titles() + " title line(s)" : "");
        return new Dataset(
                Matrix.rowMajor((int) (entries.size() / columns), columns, entries.toArray()),
                target.toArray(),
                plan.names(),
                description);
    }
}
