package io.resolvent.bench.data.text;

import io.resolvent.bench.data.values.Triplets;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import io.resolvent.linear.Matrix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns a table's columns of categories into columns of 0 and 1: one for two levels, and otherwise one for each. */
final class Indicators {
    /** Once the columns have grown by this factor, nearly all entries are zero. */
    private static final int SPARSE_GROWTH = 8;

    final List<String> names = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    private final Map<Integer, int[]> ranks = new HashMap<>();
    private final int[] starts;

    /** The categories are by feature. Features without names are called x1, x2 and so on. */
    Indicators(Map<Integer, Categories> categories, List<String> given, int features, int rows) {
        starts = new int[features + 1];
        for (int j = 0; j < features; j++) {
            String name = given.isEmpty() ? "x" + (j + 1) : given.get(j);
            Categories column = categories.get(j);
            List<String> levels = column == null ? List.of() : column.levels(rows, InputException.quote(name));
            names.addAll(
                    levels.size() > 2
                            ? levels.stream().map(level -> name + "=" + level).toList()
                            : List.of(name));
            starts[j + 1] = names.size();
            if (column != null) {
                ranks.put(j, column.ranks());
                notes.add(InputException.quote(name) + describe(levels));
            }
        }
    }

    static String describe(List<String> levels) {
        return levels.size() == 2
                ? " is 1 for " + InputException.quote(levels.get(1))
                : " has " + levels.size() + " level(s)";
    }

    /** The feature that each column came from. */
    IntStream features() {
        return IntStream.range(0, starts.length - 1)
                .flatMap(j -> IntStream.range(starts[j], starts[j + 1]).map(column -> j));
    }

    Matrix apply(Path file, double[] table) {
        int features = starts.length - 1;
        int rows = table.length / features;
        int columns = names.size();
        boolean sparse = columns > SPARSE_GROWTH * features;
        Limits.require(
                file,
                sparse ? table.length : (double) rows * columns,
                sparse ? 48.0 * table.length : 8.0 * rows * (columns + features));
        double[] dense = new double[sparse ? 0 : rows * columns];
        Triplets triplets = new Triplets();
        for (int j = 0; j < features; j++) {
            int[] rank = ranks.get(j);
            boolean spread = starts[j + 1] - starts[j] > 1;
            for (int i = 0; i < rows; i++) {
                double entry = rank == null ? table[i * features + j] : rank[(int) table[i * features + j]];
                int column = starts[j] + (spread ? (int) entry : 0);
                if (sparse) {
                    triplets.add(i, column, spread ? 1 : entry);
                } else {
                    dense[i * columns + column] = spread ? 1 : entry;
                }
            }
        }
        return sparse ? triplets.toMatrix(rows, columns, 0) : Matrix.rowMajor(rows, columns, dense);
    }
}
