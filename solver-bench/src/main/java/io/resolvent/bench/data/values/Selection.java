package io.resolvent.bench.data.values;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns a regression takes from a table. A column is a name in any case, or a number from 1.
 *
 * @param target the target's column; null for the last one kept, or the LIBSVM label
 * @param takesTarget false if the target is another file, or if the file is a plain matrix
 * @param key what names the rows, where another file is to be joined: a column's name, or one of the constants
 * @param weights a column that is read among the features, and so cannot be the target
 */
public record Selection(
        boolean takesTarget,
        @Nullable String target,
        List<String> drop,
        Cells cells,
        @Nullable String key,
        @Nullable String weights) {
    public Selection(
            boolean takesTarget, @Nullable String target, List<String> drop, Cells cells, @Nullable String key) {
        this(takesTarget, target, drop, cells, key, null);
    }

    public Selection withKey(@Nullable String column) {
        return new Selection(takesTarget, target, drop, cells, column, weights);
    }

    /** What a table may hold besides numbers. */
    public enum Cells {
        NUMBERS,
        /** A matrix holds no infinity, so the largest double stands for it there. */
        BOUNDS,
        CATEGORIES,
        CATEGORIES_AND_GAPS;

        public boolean allowWords() {
            return this == CATEGORIES || this == CATEGORIES_AND_GAPS;
        }

        /** The number that a cell holds in the matrix, or NaN if it may not hold this text. */
        public double bound(String text) {
            return finite(Numbers.infinity(text));
        }

        public double finite(double value) {
            if (Double.isInfinite(value)) {
                return this == BOUNDS ? Math.copySign(Double.MAX_VALUE, value) : Double.NaN;
            }
            return value;
        }
    }

    public static final Selection ALL = new Selection(false, null, List.of(), Cells.NUMBERS, null);

    public static final String ROW_NAMES = "";
    public static final String FIRST_OF_TWO = "\0";

    public boolean dropsMissing() {
        return cells == Cells.CATEGORIES_AND_GAPS;
    }

    public String adviceOnMissing() {
        return cells == Cells.CATEGORIES ? "; --missing drop leaves such rows out" : "";
    }

    /** The indices of the features, of the target, and of a column that names the rows; those two are −1 if there is none. */
    public record Plan(int[] features, int target, int key, List<String> names, String description) {
        public IntStream used() {
            return IntStream.concat(
                    Arrays.stream(features), IntStream.of(target).filter(j -> j >= 0));
        }
    }

    public Plan plan(Path file, List<String> names, int width, boolean hasLabels) {
        boolean[] out = new boolean[width];
        List<String> dropped = new ArrayList<>();
        for (String column : drop) {
            int index = find(file, names, width, column, "--drop");
            out[index] = true;
            dropped.add(label(names, index));
        }
        int naming = FIRST_OF_TWO.equals(key)
                ? (names.size() == 2 ? 0 : -1)
                : key == null || key.isEmpty() ? -1 : names.indexOf(key);
        if (naming >= 0) {
            out[naming] = true;
        }
        int weighing = weights == null ? -1 : find(file, names, width, weights, "--weights");
        int chosen = -1;
        if (takesTarget && target != null) {
            chosen = find(file, names, width, target, "--target");
            if (out[chosen]) {
                throw new InputException(file, "the target " + label(names, chosen) + " is also dropped");
            }
        } else if (takesTarget && !hasLabels) {
            chosen = IntStream.range(0, width)
                    .filter(j -> !out[j] && j != weighing)
                    .max()
                    .orElse(-1);
        }
        if (weighing >= 0 && (out[weighing] || weighing == chosen)) {
            throw new InputException(
                    file,
                    "the weights " + label(names, weighing)
                            + (out[weighing] ? " are also dropped" : " are also the target"));
        }
        int taken = chosen;
        int[] features =
                IntStream.range(0, width).filter(j -> !out[j] && j != taken).toArray();
        if (features.length == (weighing < 0 ? 0 : 1)) {
            throw new InputException(file, "no columns are left beside the target");
        }
        String description = (chosen < 0 ? "" : "; target " + label(names, chosen))
                + (weighing < 0 ? "" : "; weights " + label(names, weighing))
                + (dropped.isEmpty() ? "" : "; left out " + String.join(", ", dropped));
        return new Plan(
                features,
                chosen,
                naming,
                names.isEmpty()
                        ? names
                        : Arrays.stream(features).mapToObj(names::get).toList(),
                description);
    }

    public static String label(List<String> names, int index) {
        return names.isEmpty() ? "column " + (index + 1) : InputException.quote(names.get(index));
    }

    static int find(Path file, List<String> names, int width, String column, String option) {
        String wanted = column.strip();
        int[] exact = IntStream.range(0, names.size())
                .filter(j -> names.get(j).equals(wanted))
                .toArray();
        int[] found = exact.length > 0
                ? exact
                : IntStream.range(0, names.size())
                        .filter(j -> names.get(j).equalsIgnoreCase(wanted))
                        .toArray();
        if (found.length > 1) {
            throw new InputException(
                    file,
                    "several columns are named " + InputException.quote(wanted) + "; give " + option
                            + " a column number");
        }
        if (found.length == 1) {
            return found[0];
        }
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= width) {
            return Integer.parseInt(wanted) - 1;
        }
        throw new InputException(
                file,
                option + ": "
                        + (names.isEmpty()
                                ? InputException.quote(wanted) + " is not a column number from 1 to " + width
                                        + ", and the columns have no names"
                                : Names.unknown("column", wanted, names)));
    }
}
