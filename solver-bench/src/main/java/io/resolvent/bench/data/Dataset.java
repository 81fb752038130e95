package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What was read from a file.
 *
 * @param target empty if none was taken
 * @param names the columns' names; empty if the file has none
 * @param description the format, the target and what was left out, for the user
 */
public record Dataset(Matrix matrix, double[] target, List<String> names, String description) {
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
                columns(whole, plan.features()), target, List.of(), format + aboutLabels + plan.description());
    }

    private static Matrix columns(Matrix whole, int[] kept) {
        if (kept.length == whole.columns()) {
            return whole;
        }
        if (whole.storedEntries() < (long) whole.rows() * whole.columns()) {
            Triplets triplets = new Triplets();
            whole.forEachEntry((i, j, value) -> {
                int place = Arrays.binarySearch(kept, j);
                if (place >= 0) {
                    triplets.add(i, place, value);
                }
            });
            return triplets.toMatrix(whole.rows(), kept.length, 0);
        }
        double[] entries = new double[whole.rows() * kept.length];
        Arrays.setAll(entries, k -> whole.get(k / kept.length, kept[k % kept.length]));
        return Matrix.rowMajor(whole.rows(), kept.length, entries);
    }
}
