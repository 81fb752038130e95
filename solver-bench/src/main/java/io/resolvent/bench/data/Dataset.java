package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What was read from a file.
 *
 * @param target empty if none was taken
 * @param names the columns' names; empty if the file has none
 * @param description the format, the target and what was left out, for the user
 */
public record Dataset(Matrix matrix, double[] target, List<String> names, String description, Rows rows) {
    /**
     * Which of the file's rows the matrix holds.
     *
     * @param kept their indices; empty if it holds all
     * @param names of all rows; empty if they have none, or none were asked for
     * @param key the column that the names came from, as {@link Selection} takes it
     */
    record Rows(
            int all,
            int[] kept,
            List<String> names,
            @Nullable String key) {
        int inFile(int row) {
            return kept.length == 0 ? row : kept[row];
        }
    }

    Dataset withRows(Rows others) {
        return new Dataset(matrix, target, names, description, others);
    }

    static void requireRows(Path file, int kept) {
        if (kept == 0) {
            throw new InputException(file, "every row has a missing value; --drop leaves out a column that has many");
        }
    }

    /** With a target from elsewhere, less the rows where that is NaN. */
    Dataset withTarget(Path file, double[] values, String note) {
        int[] kept = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        requireRows(file, kept.length);
        return new Dataset(
                part(matrix, kept, IntStream.range(0, matrix.columns()).toArray()),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(),
                names,
                description + note,
                rows);
    }

    /** Applies a selection to a matrix that was read whole. */
    static Dataset select(Path file, Matrix whole, double[] labels, Selection selection, String format) {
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
                List.of(),
                format + aboutLabels + plan.description(),
                new Rows(whole.rows(), new int[0], List.of(), null));
    }

    private static Matrix part(Matrix whole, int[] rows, int[] columns) {
        if (rows.length == whole.rows() && columns.length == whole.columns()) {
            return whole;
        }
        if (whole.storedEntries() < (long) whole.rows() * whole.columns()) {
            Triplets triplets = new Triplets();
            whole.forEachEntry((i, j, value) -> {
                int row = Arrays.binarySearch(rows, i);
                int column = Arrays.binarySearch(columns, j);
                if (row >= 0 && column >= 0) {
                    triplets.add(row, column, value);
                }
            });
            return triplets.toMatrix(rows.length, columns.length, 0);
        }
        double[] entries = new double[rows.length * columns.length];
        Arrays.setAll(entries, k -> whole.get(rows[k / columns.length], columns[k % columns.length]));
        return Matrix.rowMajor(rows.length, columns.length, entries);
    }
}
