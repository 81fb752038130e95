package io.resolvent.bench.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Summaries of small samples. */
public final class Statistics {
    private Statistics() {}

    public static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    public static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The mean of the middle half, which ignores the slices that something else interrupted. */
    public static double midMean(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return mean(Arrays.copyOfRange(sorted, sorted.length / 4, sorted.length - sorted.length / 4));
    }

    static double varianceOfMean(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1)
                / values.length;
    }

    /** The place of the row whose worst distance from the columns' medians is least. */
    public static int mostTypical(List<double[]> rows) {
        double[] medians = IntStream.range(0, rows.get(0).length)
                .mapToDouble(
                        j -> median(rows.stream().mapToDouble(row -> row[j]).toArray()))
                .toArray();
        IntToDoubleFunction distance = i -> IntStream.range(0, medians.length)
                .mapToDouble(j -> Math.abs(rows.get(i)[j] - medians[j]))
                .max()
                .orElse(0);
        return IntStream.range(0, rows.size())
                .boxed()
                .min(Comparator.comparingDouble(distance::applyAsDouble))
                .orElseThrow();
    }
}
