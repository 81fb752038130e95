package io.resolvent.bench.data.values;

import io.resolvent.bench.support.InputException;
import io.resolvent.linear.Matrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What was read from a file.
 *
 * @param target empty if none was taken
 * @param weights empty if the rows have none
 * @param names the columns' names; empty if the file has none
 * @param description the format, the target and what was left out, for the user
 */
public record Dataset(
        Matrix matrix,
        double[] target,
        double[] weights,
        List<String> names,
        String description,
        Rows rows,
        Origins origins) {
    /**
     * Which of the file's rows the matrix holds.
     *
     * @param kept their indices; empty if it holds all
     * @param names of all rows; empty if they have none, or none were asked for
     * @param key the column that the names came from, as {@link Selection} takes it
     */
    public record Rows(
            int all,
            int[] kept,
            List<String> names,
            @Nullable String key) {
        public int inFile(int row) {
            return kept.length == 0 ? row : kept[row];
        }
    }

    /**
     * Which of the file's columns the matrix holds.
     *
     * @param sources for each column of the matrix, the file's; the levels of a category share one
     */
    public record Origins(Path file, List<String> header, int width, int[] sources) {}

    public Dataset withRows(Rows others) {
        return new Dataset(matrix, target, weights, names, description, others, origins);
    }

    /** The matrix's columns that an option names: a column of the file, by name or number, or one level of a category. */
    public int[] columnsOf(String column, String option) {
        if (names.contains(column) && !origins.header.contains(column)) {
            return new int[] {names.indexOf(column)};
        }
        int source = Selection.find(origins.file, origins.header, origins.width, column, option);
        int[] found = IntStream.range(0, matrix.columns())
                .filter(j -> origins.sources[j] == source)
                .toArray();
        if (found.length == 0) {
            throw new InputException(
                    origins.file,
                    option + ": " + Selection.label(origins.header, source) + " is not among the features");
        }
        return found;
    }

    /** With one of the columns as the weights. */
    public Dataset weighedBy(String column) {
        int[] found = columnsOf(column, "--weights");
        if (found.length > 1) {
            throw new InputException(
                    origins.file, "--weights: " + InputException.quote(column) + " holds words, not numbers");
        }
        int[] others =
                IntStream.range(0, matrix.columns()).filter(j -> j != found[0]).toArray();
        return new Dataset(
                part(matrix, IntStream.range(0, matrix.rows()).toArray(), others),
                target,
                IntStream.range(0, matrix.rows())
                        .mapToDouble(i -> matrix.get(i, found[0]))
                        .toArray(),
                names.isEmpty()
                        ? names
                        : Arrays.stream(others).mapToObj(names::get).toList(),
                description,
                rows,
                new Origins(
                        origins.file,
                        origins.header,
                        origins.width,
                        Arrays.stream(others).map(j -> origins.sources[j]).toArray()));
    }

    /** Some of the rows, in increasing order. */
    public Dataset subset(int[] kept) {
        UnaryOperator<double[]> pick = all -> all.length == 0
                ? all
                : Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
        return new Dataset(
                part(matrix, kept, IntStream.range(0, matrix.columns()).toArray()),
                pick.apply(target),
                pick.apply(weights),
                names,
                description,
                new Rows(rows.all, Arrays.stream(kept).map(rows::inFile).toArray(), rows.names, rows.key),
                origins);
    }

    public static void requireRows(Path file, int kept) {
        if (kept == 0) {
            throw new InputException(file, "every row has a missing value; --drop leaves out a column that has many");
        }
    }

    /** With a target and weights from elsewhere, less the rows where either is NaN. */
    public Dataset with(double[] newTarget, double[] newWeights, String note) {
        int[] kept = IntStream.range(0, newTarget.length)
                .filter(i -> !Double.isNaN(newTarget[i]) && (newWeights.length == 0 || !Double.isNaN(newWeights[i])))
                .toArray();
        requireRows(origins.file, kept.length);
        return new Dataset(matrix, newTarget, newWeights, names, description + note, rows, origins).subset(kept);
    }

    /** Applies a selection to a matrix that was read whole. */
    public static Dataset select(Path file, Matrix whole, Selection selection, String format, double... labels) {
        Selection.Plan plan = selection.plan(file, List.of(), whole.columns(), labels.length > 0);
        double[] target = plan.target() >= 0
                ? IntStream.range(0, whole.rows())
                        .mapToDouble(i -> whole.get(i, plan.target()))
                        .toArray()
                : selection.takesTarget() ? labels : new double[0];
        String aboutLabels = labels.length == 0
                ? ""
                : plan.target() < 0 && selection.takesTarget() ? "; target the label" : "; left out the label";
        return new Dataset(
                part(whole, IntStream.range(0, whole.rows()).toArray(), plan.features()),
                target,
                new double[0],
                List.of(),
                format + aboutLabels + plan.description(),
                new Rows(whole.rows(), new int[0], List.of(), null),
                new Origins(file, List.of(), whole.columns(), plan.features()));
    }

    private static Matrix part(Matrix whole, int[] rows, int[] columns) {
        if (rows.length == whole.rows() && columns.length == whole.columns()) {
            return whole;
        }
        int[] rowAt = places(rows, whole.rows());
        int[] columnAt = places(columns, whole.columns());
        boolean sparse = whole.storedEntries() < (long) whole.rows() * whole.columns();
        if (!sparse) {
            double[] entries = new double[rows.length * columns.length];
            whole.forEachEntry((i, j, value) -> {
                if (rowAt[i] >= 0 && columnAt[j] >= 0) {
                    entries[columnAt[j] * rows.length + rowAt[i]] = value;
                }
            });
            return Matrix.columnMajor(rows.length, columns.length, entries);
        }
        Triplets triplets = new Triplets();
        whole.forEachEntry((i, j, value) -> {
            if (rowAt[i] >= 0 && columnAt[j] >= 0) {
                triplets.add(rowAt[i], columnAt[j], value);
            }
        });
        return triplets.toMatrix(rows.length, columns.length, 0);
    }

    /** Where each index stands among those kept, or −1. */
    private static int[] places(int[] kept, int all) {
        int[] places = new int[all];
        Arrays.fill(places, -1);
        for (int k = 0; k < kept.length; k++) {
            places[kept[k]] = k;
        }
        return places;
    }
}
