package io.resolvent.bench.data.text;

import io.resolvent.bench.support.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the headers that are not simply words above numbers. */
final class Headers {
    private Headers() {}

    /** Years are names if no row below is like them. Other evenly spaced numbers, such as wavelengths, could be either. */
    static boolean isOfNumbers(Path file, List<TextLine> lines) {
        TextLine first = lines.get(0);
        int[] cells = IntStream.range(0, first.size).filter(first::isNumber).toArray();
        List<TextLine> below =
                lines.stream().skip(1).filter(line -> line.size == first.size).toList();
        if (cells.length < 2
                || below.isEmpty()
                || !Arrays.stream(cells).allMatch(i -> first.texts[i].matches("\\d+"))) {
            return false;
        }
        double step = first.values[cells[1]] - first.values[cells[0]];
        boolean even = step != 0
                && IntStream.range(1, cells.length)
                        .allMatch(k -> first.values[cells[k]] - first.values[cells[k - 1]] == step);
        boolean years = areYears(first, cells)
                && Arrays.stream(cells)
                                .mapToDouble(i -> first.values[i])
                                .distinct()
                                .count()
                        == cells.length;
        boolean apart = Arrays.stream(cells).allMatch(i -> isApart(first.values[i], below, i));
        if (years && apart && below.size() > 2) {
            return true;
        }
        if (years
                ? 2 * below.stream().filter(line -> areYears(line, cells)).count() < below.size()
                        || (even
                                && cells.length > 2
                                && below.size() > 2
                                && Math.abs(step) == 1
                                && below.stream()
                                        .noneMatch(line -> line.values[cells[1]] - line.values[cells[0]] == step))
                : even && cells.length > 3 && below.size() > 4 && apart) {
            throw new InputException(
                    file,
                    first.number,
                    cells[0] + 1,
                    first.texts[cells[0]] + ", " + first.texts[cells[1]]
                            + ", ... could be the columns' names or data; pass --header yes or --header no");
        }
        return false;
    }

    private static boolean areYears(TextLine line, int[] cells) {
        return Arrays.stream(cells)
                .allMatch(i -> line.values[i] >= 1800
                        && line.values[i] <= 2200
                        && line.values[i] == Math.rint(line.values[i]));
    }

    private static boolean isApart(double value, List<TextLine> below, int cell) {
        java.util.DoubleSummaryStatistics column = below.stream()
                .filter(line -> line.isNumber(cell))
                .mapToDouble(line -> line.values[cell])
                .summaryStatistics();
        double range = column.getMax() - column.getMin();
        return value < column.getMin() - 2 * range || value > column.getMax() + 2 * range;
    }

    /** In a table of nothing but words, a category comes again in its column, and a name does not. */
    static boolean isAboveWords(Path file, List<TextLine> lines) {
        TextLine first = lines.get(0);
        long recurring = first.count(
                i -> lines.stream().skip(1).anyMatch(line -> line.size > i && line.texts[i].equals(first.texts[i])));
        if (recurring > 0 && 2 * recurring < first.size) {
            throw new InputException(
                    file,
                    first.number,
                    1,
                    "this line could be the columns' names or data; pass --header yes or --header no");
        }
        return recurring == 0;
    }

    /** A comment right above the data with a word for each column, as numpy.savetxt writes it. */
    static @Nullable TextLine inComment(Sample sample, TextLine firstRow, int cells) {
        return sample.comments().stream()
                .filter(line -> line.number == firstRow.number - 1
                        && cells > 1
                        && line.size == cells
                        && !Sample.hasNumber(line))
                .findFirst()
                .orElse(null);
    }
}
