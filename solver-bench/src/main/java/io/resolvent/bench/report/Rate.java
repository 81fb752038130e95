package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Moved;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.support.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How fast a measure was seen to fall: as qᵏ or as a power of k, whichever fits the last four fifths of the iterations better. */
public final class Rate {
    private static final int LEAST_POINTS = 5;

    /** A fit that explains less of the logarithm's variance says nothing. */
    private static final double LEAST_FIT = 0.9;

    /** Below this share of its first value, a measure is rounding. */
    private static final double ROUNDING = 1e-14;

    private record Line(double slope, double fit) {}

    private Rate() {}

    /** Such as {@code 0.874^k} or {@code k^-1.02}; a dash if neither fits, or it does not fall. */
    public static String of(double[] iterations, double[] values) {
        int[] kept = IntStream.range(0, values.length)
                .filter(i -> values[i] > ROUNDING * values[0] && values[i] > 0)
                .toArray();
        int[] tail = Arrays.stream(kept)
                .filter(i -> 5 * iterations[i] >= iterations[kept[kept.length - 1]])
                .toArray();
        if (tail.length < LEAST_POINTS) {
            return "-";
        }
        double[] logs =
                Arrays.stream(tail).mapToDouble(i -> Math.log(values[i])).toArray();
        Line linear = fit(Arrays.stream(tail).mapToDouble(i -> iterations[i]).toArray(), logs);
        Line power = fit(
                Arrays.stream(tail).mapToDouble(i -> Math.log(iterations[i])).toArray(), logs);
        if (!(Math.max(linear.fit, power.fit) >= LEAST_FIT && linear.slope < 0)) {
            return "-";
        }
        // A rate near 1 needs more decimals to show two digits of its distance from 1.
        int decimals = Math.max(3, 1 - (int) Math.floor(Math.log10(-linear.slope)));
        return linear.fit >= power.fit
                ? Table.number("%." + decimals + "f^k", Math.exp(linear.slope))
                : Table.number("k^%.2f", power.slope);
    }

    private static Line fit(double[] x, double[] y) {
        double[] dx = Moved.by(-Statistics.mean(x), x);
        double[] dy = Moved.by(-Statistics.mean(y), y);
        double slope = Vectors.dot(dx, dy) / Vectors.dot(dx, dx);
        return new Line(slope, slope * Vectors.dot(dx, dy) / Vectors.dot(dy, dy));
    }
}
