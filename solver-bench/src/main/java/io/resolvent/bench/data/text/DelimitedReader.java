package io.resolvent.bench.data.text;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads delimited text. Only the selected columns are kept, so the others may hold anything. */
public final class DelimitedReader {
    private final Path file;
    private final Layout layout;
    private final Selection selection;
    private final Selection.Plan plan;
    private final Numbers numbers;
    /** By column of the table; null for one of numbers. */
    private final @Nullable Categories[] categories;

    private final DoubleStream.Builder entries = DoubleStream.builder();
    private final DoubleStream.Builder target = DoubleStream.builder();
    private final IntStream.Builder kept = IntStream.builder();
    private final List<String> rowNames = new ArrayList<>();
    /** The cell that names a row, or −1 if names are not wanted. */
    private final int naming;

    private long entryCount;
    private int rows;
    private int commentedRows;

    private String lastLabel = "";

    private DelimitedReader(
            Path file, Layout layout, Selection selection, Selection.Plan plan, ColumnSurvey survey, Dialect dialect) {
        this.file = file;
        this.layout = layout;
        this.selection = selection;
        this.plan = plan;
        numbers = survey.numbers();
        naming = plan.key() >= 0 ? layout.first() + plan.key() : selection.key() != null ? layout.first() - 1 : -1;
        categories = new Categories[layout.width() - layout.first()];
        plan.used()
                .filter(j -> selection.cells().allowWords() && survey.isText(layout.first() + j))
                .forEach(j -> categories[j] = new Categories(file, layout.first() + j, dialect.levels()));
    }

    public static Dataset read(Source source, Dialect dialect, Selection selection, String format) throws IOException {
        Path file = source.path;
        Layout layout = Layout.of(source, dialect, selection.cells().allowWords());
        Selection.Plan plan = selection.plan(file, layout.names(), layout.width() - layout.first(), false);
        // The estimate is rough, so only half of what reading needs is asked for here.
        double expected = layout.estimatedRows() * plan.features().length;
        Limits.require(file, expected / 2, 8 * expected);
        ColumnSurvey survey = new ColumnSurvey(source, layout, plan, dialect);
        DelimitedReader reader = new DelimitedReader(file, layout, selection, plan, survey, dialect);
        Lines.read(
                source,
                layout.delimiter(),
                reader.numbers,
                reader.naming >= 0,
                line -> line.number < layout.firstLine() || reader.add(line));
        return reader.dataset(format);
    }

    private boolean add(TextLine line) {
        if (line.comment.isEmpty()) {
            addRow(line);
        } else if (layout.hasNames()) {
            layout.asRow(file, line, numbers)
                    .filter(row -> Sample.hasNumber(row) || plan.used().allMatch(j -> categories[j] != null))
                    .ifPresent(row -> addRow(row));
        } else {
            commentedRows +=
                    layout.asRow(file, line, numbers).filter(Sample::hasNumber).isPresent() ? 1 : 0;
        }
        return true;
    }

    private void addRow(TextLine line) {
        int cells = line.size == layout.width() + 1 && line.isEmpty(layout.width()) ? layout.width() : line.size;
        if (cells != layout.width()) {
            throw new InputException(
                    file,
                    line.number,
                    Math.min(cells, layout.width()) + 1,
                    "ragged or truncated row: " + cells + " cells where the others have " + layout.width());
        }
        rows++;

        lastLabel = line.isNumber(0) ? "" : line.texts[0];
        if (naming >= 0) {
            rowNames.add(name(line));
        }
        if (selection.dropsMissing()) {
            if (plan.used().anyMatch(j -> isMissing(line, j))) {
                return;
            }
            kept.add(rows - 1);
        }
        for (int j : plan.features()) {
            entries.add(value(line, j));
        }
        if (plan.target() >= 0) {
            target.add(value(line, plan.target()));
        }
        entryCount += plan.features().length;
        Limits.require(file, (double) entryCount, 16.0 * entryCount);
    }

    /** Numbers are spelled one way, so that 007 meets 7.0. Their digits come from the text, since a double holds only 15. */
    private String name(TextLine line) {
        String text = line.texts[naming];
        if (!line.isNumber(naming)) {
            return text;
        }
        BigDecimal number = text.matches("[-+]?\\d+(\\.0*)?") && Math.abs(line.values[naming]) >= Numbers.LEAST_ROUNDED
                ? new BigDecimal(text)
                : BigDecimal.valueOf(line.values[naming]);
        return number.stripTrailingZeros().toPlainString();
    }

    private boolean isMissing(TextLine line, int column) {
        int cell = layout.first() + column;
        Categories levels = categories[column];
        return levels != null ? levels.isMissing(line) : !line.isNumber(cell) && Numbers.isMissing(line.texts[cell]);
    }

    private double value(TextLine line, int column) {
        int cell = layout.first() + column;
        Categories levels = categories[column];
        if (levels == null && line.isNumber(cell)) {
            return line.values[cell];
        }
        if (levels == null && !Double.isNaN(selection.cells().bound(line.texts[cell]))) {
            return selection.cells().bound(line.texts[cell]);
        }
        boolean missing = isMissing(line, column);
        if (levels == null || missing) {
            throw new InputException(
                    file,
                    line.number,
                    cell + 1,
                    Numbers.whyNot(line.texts[cell])
                            + (missing
                                    ? selection.adviceOnMissing()
                                    : rows == 1 && line.isWord(cell) ? "; --drop leaves a column out" : ""));
        }
        return levels.code(line);
    }

    private Dataset dataset(String format) {
        double[] table = entries.build().toArray();
        double[] targets = target.build().toArray();
        int features = plan.features().length;
        int count = table.length / features;
        Dataset.requireRows(file, count);
        if (selection.cells().allowWords()) {
            refuseTotals(table, targets, count);
        }
        Map<Integer, Categories> byFeature = new HashMap<>();
        for (int k = 0; k < features; k++) {
            int feature = k;
            Optional.ofNullable(categories[plan.features()[k]]).ifPresent(levels -> byFeature.put(feature, levels));
        }
        Indicators indicators = byFeature.isEmpty() ? null : new Indicators(byFeature, plan.names(), features, count);

        String description = format
                + (layout.names().isEmpty() ? " without a header" : " with a header")
                + plan.description()
                + labelled(targets)
                + (indicators == null ? "" : "; " + String.join(", ", indicators.notes))
                + (numbers.hasMetGroups() ? "; its numbers group thousands" : "")
                + (layout.first() > 0 ? "; left out the row names" : "")
                + (layout.titles() > 0 ? "; skipped " + layout.titles() + " title line(s)" : "")
                + (commentedRows > 0 ? "; skipped " + commentedRows + " row(s) that are commented out" : "");
        return new Dataset(
                indicators == null ? Matrix.rowMajor(count, features, table) : indicators.apply(file, table),
                targets,
                new double[0],
                indicators == null ? plan.names() : indicators.names,
                description,
                new Dataset.Rows(
                        rows,
                        kept.build().toArray(),
                        rowNames,
                        naming < 0
                                ? null
                                : plan.key() < 0
                                        ? Selection.ROW_NAMES
                                        : layout.names().get(plan.key())),
                new Dataset.Origins(
                        file,
                        layout.names(),
                        layout.width() - layout.first(),
                        indicators == null
                                ? plan.features()
                                : indicators
                                        .features()
                                        .map(k -> plan.features()[k])
                                        .toArray()));
    }

    private void refuseTotals(double[] table, double[] targets, int count) {
        int features = plan.features().length;
        List<IntToDoubleFunction> columns = new ArrayList<>();
        IntStream.range(0, features)
                .filter(k -> categories[plan.features()[k]] == null)
                .forEach(k -> columns.add(row -> table[row * features + k]));
        if (plan.target() >= 0 && categories[plan.target()] == null) {
            columns.add(row -> targets[row]);
        }
        if (Totals.areInLastRow(lastLabel, columns, count)) {
            throw new InputException(
                    file,
                    "its last row holds the totals or means of the rows above, and would be fitted as data; delete that row");
        }
    }

    /** Turns a target of two labels into 0 and 1, and says how. */
    private String labelled(double[] targets) {
        Categories labels = plan.target() < 0 ? null : categories[plan.target()];
        if (labels == null) {
            return "";
        }
        int[] ranks = labels.ranks();
        if (ranks.length != 2) {
            throw new InputException(
                    file,
                    "the target " + Selection.label(layout.names(), plan.target()) + " holds " + ranks.length
                            + " different text(s), where numbers or two labels are needed; --target names another column, and --drop leaves this one out");
        }
        Arrays.setAll(targets, i -> ranks[(int) targets[i]]);
        return "; the target" + Indicators.describe(labels.levels(targets.length, ""));
    }
}
