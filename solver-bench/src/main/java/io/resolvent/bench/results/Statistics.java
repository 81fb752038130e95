package io.resolvent.bench.results;

import java.util.Arrays;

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
}
