package io.resolvent.bench.data.text;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a row of totals or means, which a spreadsheet's export leaves under the data. */
final class Totals {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)(grand |column )?(totals?|sums?|means?|averages?|avg|all|overall|gesamt|summe|totale|totaal|moyenne|mittelwert)\\W*");
    /** Figures may be printed with three digits. Without a label, only a closer match rules out chance. */
    private static final double LABELLED_MATCH = 5e-3;

    private static final double UNLABELLED_MATCH = 1e-7;
    /** Fewer terms than this add up to the next row by chance too often. */
    private static final int LEAST_TERMS = 4;

    private Totals() {}

    /** Takes the row's first cell, if that is text, and the columns of numbers. */
    static boolean areInLastRow(String label, List<IntToDoubleFunction> columns, int rows) {
        int above = rows - 1;
        if (LABEL.matcher(label).matches()) {
            long matches = columns.stream()
                    .filter(column ->
                            matches(column, above, 1, LABELLED_MATCH) || matches(column, above, above, LABELLED_MATCH))
                    .count();
            return above > 1 && 2 * matches > columns.size();
        }
        return columns.stream().allMatch(column -> matches(column, above, 1, UNLABELLED_MATCH))
                && columns.stream()
                                .filter(column -> IntStream.range(0, above)
                                                        .mapToDouble(column)
                                                        .filter(value -> value != 0)
                                                        .count()
                                                >= LEAST_TERMS
                                        && column.applyAsDouble(above) != 0)
                                .count()
                        > 1;
    }

    private static boolean matches(IntToDoubleFunction column, int above, double divisor, double share) {
        double sum = IntStream.range(0, above).mapToDouble(column).sum();
        double terms =
                IntStream.range(0, above).mapToDouble(column).map(Math::abs).sum();
        return Math.abs(sum - divisor * column.applyAsDouble(above)) <= share * terms;
    }
}
