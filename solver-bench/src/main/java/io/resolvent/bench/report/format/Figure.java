package io.resolvent.bench.report.format;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A chart, drawn in the page or as an SVG file.
 *
 * @param choices its value for each of its section's selectors
 */
public record Figure(Kind kind, String title, List<String> choices, Axis x, Axis y, List<Series> series) {
    /** A map's first series holds (x, y, value) cells, and its others are lines. Bars name their categories in the x axis. A point may be followed by the ends of its error bar. Curves and steps are told apart by {@link Style}. Ratios stand over categories, with a line at 1. */
    public enum Kind {
        LINES,
        STEPS,
        POINTS,
        MAP,
        BARS,
        CURVES,
        RATIOS
    }

    /** An axis with ticks spans just those, so that several panels can share a scale. */
    public record Axis(String name, boolean log, List<String> categories, List<Double> ticks) {
        public Axis(String name, boolean log, List<String> categories) {
            this(name, log, categories, List.of());
        }

        public static Axis linear(String name) {
            return new Axis(name, false, List.of());
        }

        public static Axis log(String name) {
            return new Axis(name, true, List.of());
        }
    }

    /** Series of one colour belong together; a twin is the dashed one. */
    public record Series(String name, int colour, boolean dashed, List<double[]> points) {
        /** The entries of a signal that are not zero, against their index. */
        public static Series spikes(String name, int colour, double[] signal) {
            return new Series(
                    name,
                    colour,
                    false,
                    IntStream.range(0, signal.length)
                            .filter(i -> signal[i] != 0)
                            .mapToObj(i -> new double[] {i + 1, signal[i]})
                            .toList());
        }
    }

    public static Figure signals(String title, List<String> choices, double[] original, double[] recovered) {
        return new Figure(
                Kind.POINTS,
                title,
                choices,
                Axis.linear("index"),
                Axis.linear("value"),
                List.of(Series.spikes("original", 0, original), Series.spikes("recovered", 1, recovered)));
    }
}
