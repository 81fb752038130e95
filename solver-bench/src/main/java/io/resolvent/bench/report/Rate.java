package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Moved;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.support.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How fast a measure was seen to fall: as qᵏ or as a power of k, if one of them clearly fits the last four fifths of the iterations. */
public final class Rate {
    private static final int LEAST_POINTS = 6;

    /** A fit that leaves more of the logarithm's variance says nothing. */
    private static final double MOST_MISFIT = 0.1;

    /** A law must leave less than this share of what the other leaves. */
    private static final double CLEARLY = 0.25;

    /** The slopes of the earlier and the later half may differ by this share. */
    private static final double STEADY = 0.15;

    /** Below this share of its first value, a measure is rounding. */
    private static final double ROUNDING = 1e-14;

    private record Line(double slope, double misfit) {}

    /** The logarithm of a measure, against k or its logarithm. */
    private record Law(double[] x, double[] y) {
        Line fit(int from, int to) {
            double[] dx = centred(Arrays.copyOfRange(x, from, to));
            double[] dy = centred(Arrays.copyOfRange(y, from, to));
            double slope = Vectors.dot(dx, dy) / Vectors.dot(dx, dx);
            return new Line(slope, 1 - slope * Vectors.dot(dx, dy) / Vectors.dot(dy, dy));
        }

        Line whole() {
            return fit(0, x.length);
        }

        Line earlier() {
            return fit(0, x.length / 2);
        }

        Line later() {
            return fit(x.length / 2, x.length);
        }

        /** A curve that bends from one straight line to another is no power of k, so the later half must agree. */
        boolean beats(Law other) {
            Line whole = whole();
            return whole.slope < 0
                    && whole.misfit <= Math.min(MOST_MISFIT, CLEARLY * other.whole().misfit)
                    && Math.abs(later().slope - earlier().slope) <= STEADY * -whole.slope
                    && other.later().misfit >= CLEARLY * later().misfit;
        }

        private static double[] centred(double[] values) {
            return Moved.by(-Statistics.mean(values), values);
        }
    }

    private Rate() {}

    /** Such as {@code 0.874^k} or {@code k^-1.02}; otherwise a dash. */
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
        Law linear = new Law(Arrays.stream(tail).mapToDouble(i -> iterations[i]).toArray(), logs);
        Law power = new Law(Arrays.stream(linear.x).map(Math::log).toArray(), logs);
        if (linear.beats(power)) {
            double slope = linear.whole().slope;
            // A rate near 1 needs more decimals to show two digits of its distance from 1.
            int decimals = Math.max(3, 1 - (int) Math.floor(Math.log10(-slope)));
            return Table.number("%." + decimals + "f^k", Math.exp(slope));
        }
        return power.beats(linear) ? Table.number("k^%.2f", power.whole().slope) : "-";
    }
}
