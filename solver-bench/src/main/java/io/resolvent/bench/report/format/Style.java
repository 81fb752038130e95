package io.resolvent.bench.report.format;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a line is drawn, so that it can be told from the others in black and white too.
 *
 * @param dash the lengths of its dashes and gaps; empty if it is solid
 */
record Style(String colour, Marker marker, List<Integer> dash) {
    /** A shape as an SVG path around the origin, and by its name in pgfplots. */
    record Marker(String path, String pgf) {}

    /** Okabe and Ito's colours, less the pale yellow, and three of Tol's: all distinct to colour-blind readers. */
    private static final List<String> COLOURS = List.of(
            "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f7f7f", "#332288", "#882255",
            "#999933");

    private static final List<Marker> MARKERS = List.of(
            new Marker("M-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0z", "o"),
            new Marker("M-3.5 -3.5h7v7h-7z", "square"),
            new Marker("M0 -5L4.5 3H-4.5z", "triangle"),
            new Marker("M0 -5L4 0L0 5L-4 0z", "diamond"),
            new Marker("M-4 -4L4 4M-4 4L4 -4", "x"),
            new Marker("M0 -4.5L4.3 -1.4L2.6 3.6H-2.6L-4.3 -1.4z", "pentagon"),
            new Marker("M-5 0H5M0 -5V5", "+"));

    private static final List<List<Integer>> DASHES =
            List.of(List.of(), List.of(7, 3), List.of(2, 2), List.of(7, 2, 2, 2));

    private static final int MARKS_ON_A_LINE = 5;

    static Style of(Figure figure, Figure.Series series) {
        int index = series.colour();
        boolean byDashes = figure.kind() == Figure.Kind.CURVES || figure.kind() == Figure.Kind.STEPS;
        return new Style(
                COLOURS.get(index % COLOURS.size()),
                MARKERS.get(figure.kind() == Figure.Kind.RATIOS && series.dashed() ? 4 : index % MARKERS.size()),
                DASHES.get(byDashes ? index % DASHES.size() : series.dashed() ? 1 : 0));
    }

    /** The points that get a marker: evenly spread, and staggered between lines so that two that coincide both show. */
    static int[] marked(Figure figure, Figure.Series series) {
        double[] x = series.points().stream()
                .mapToDouble(point -> figure.x().log() ? Math.log(point[0]) : point[0])
                .toArray();
        if (x.length <= MARKS_ON_A_LINE) {
            return IntStream.range(0, x.length).toArray();
        }
        double phase = (figure.series().indexOf(series) + 1.0) / figure.series().size();
        return IntStream.range(0, MARKS_ON_A_LINE)
                .mapToDouble(mark -> x[0] + (x[x.length - 1] - x[0]) * (mark + phase) / MARKS_ON_A_LINE)
                .mapToInt(place -> IntStream.range(0, x.length)
                        .reduce(0, (best, i) -> Math.abs(x[i] - place) <= Math.abs(x[best] - place) ? i : best))
                .distinct()
                .toArray();
    }
}
