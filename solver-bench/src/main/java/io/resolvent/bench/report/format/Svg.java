package io.resolvent.bench.report.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.text.StringEscapeUtils;

/** Draws lines and points as an SVG file. The page's charting library needs a browser, and Java's need system fonts. */
public final class Svg {
    private static final int LEFT = 80;
    private static final int RIGHT = 700;
    private static final int TOP = 45;
    private static final int BOTTOM = 365;

    private record Scale(boolean log, double low, double high, double from, double to) {
        static Scale of(Figure figure, int coordinate, boolean log, double from, double to) {
            var range = figure.series().stream()
                    .flatMap(series -> series.points().stream())
                    .mapToDouble(point -> log ? Math.log10(point[coordinate]) : point[coordinate])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (range.getCount() == 0) {
                return new Scale(log, 0, 1, from, to);
            }
            // A logarithmic axis spans a whole power of ten at least, so that it has a tick.
            double margin = Math.max(
                    0.03 * (range.getMax() - range.getMin()), log ? (1.02 - range.getMax() + range.getMin()) / 2 : 0);
            margin = margin > 0 ? margin : Math.max(Math.abs(range.getMax()) / 10, 1e-9);
            return new Scale(log, range.getMin() - margin, range.getMax() + margin, from, to);
        }

        double place(double value) {
            return from + (to - from) * ((log ? Math.log10(value) : value) - low) / (high - low);
        }

        double[] ticks() {
            double unit = Math.pow(10, Math.floor(Math.log10((high - low) / 2)));
            double gap = Math.max(
                    log ? 1 : 0, (high - low) / unit > 16 ? 5 * unit : (high - low) / unit > 8 ? 2 * unit : unit);
            return LongStream.rangeClosed((long) Math.ceil(low / gap), (long) Math.floor(high / gap))
                    .mapToDouble(i -> log ? Math.pow(10, i * gap) : i * gap)
                    .toArray();
        }

        String label(double tick) {
            return log && Math.abs(Math.log10(tick)) > 2.5
                    ? "1e" + Math.round(Math.log10(tick))
                    : new BigDecimal(tick, new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString();
        }
    }

    private final StringBuilder svg = new StringBuilder();

    private Svg() {}

    public static String of(Figure figure) {
        return new Svg().draw(figure);
    }

    private String draw(Figure figure) {
        Scale x = Scale.of(figure, 0, figure.x().log(), LEFT, RIGHT);
        Scale y = Scale.of(figure, 1, figure.y().log(), BOTTOM, TOP);
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 730 %d' font-family='sans-serif' font-size='13'><rect width='100%%' height='100%%' fill='white'/>",
                425 + 18 * figure.series().size());
        text(LEFT, 24, "start", figure.title());
        for (double tick : x.ticks()) {
            add("<path d='M%.1f %dV%d' stroke='#ddd'/>", x.place(tick), TOP, BOTTOM);
            text(x.place(tick), BOTTOM + 18, "middle", x.label(tick));
        }
        for (double tick : y.ticks()) {
            add("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y.place(tick), RIGHT);
            text(LEFT - 8, y.place(tick) + 4, "end", y.label(tick));
        }
        text((LEFT + RIGHT) / 2.0, BOTTOM + 38, "middle", figure.x().name());
        add("<g transform='rotate(-90)'>");
        text(-(TOP + BOTTOM) / 2.0, 18, "middle", figure.y().name());
        add("</g>");
        for (int i = 0; i < figure.series().size(); i++) {
            series(figure, i, x, y);
        }
        return svg.append("</svg>\n").toString();
    }

    private void series(Figure figure, int index, Scale x, Scale y) {
        Figure.Series series = figure.series().get(index);
        Style style = Style.of(figure, series);
        List<double[]> points = series.points().stream()
                .map(point -> new double[] {x.place(point[0]), y.place(point[1])})
                .filter(point -> Double.isFinite(point[0] + point[1]))
                .toList();
        String solid = "stroke='" + style.colour() + "' stroke-width='1.6'";
        String stroke = solid
                + (style.dash().isEmpty()
                        ? ""
                        : style.dash().stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(" ", " stroke-dasharray='", "'")));
        BiConsumer<Double, Double> mark = (across, down) -> add(
                "<path transform='translate(%.1f %.1f)' d='%s' fill='none' %s/>",
                across, down, style.marker().path(), solid);
        if (figure.kind() == Figure.Kind.POINTS) {
            points.forEach(point -> add(
                    "<circle cx='%.1f' cy='%.1f' r='%d' fill='none' %s/>",
                    point[0], point[1], index == 0 ? 4 : 1, stroke));
            add(
                    "<circle cx='%d' cy='%d' r='%d' fill='none' %s/>",
                    LEFT + 14, 420 + 18 * index, index == 0 ? 4 : 1, stroke);
        } else {
            add(
                    "<polyline fill='none' %s points='%s'/>",
                    stroke,
                    points.stream()
                            .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", point[0], point[1]))
                            .collect(Collectors.joining(" ")));
            Arrays.stream(Style.marked(figure, series))
                    .filter(i -> i < points.size())
                    .forEach(i -> mark.accept(points.get(i)[0], points.get(i)[1]));
            add("<path d='M%d %dh28' %s/>", LEFT, 420 + 18 * index, stroke);
            mark.accept(LEFT + 14.0, 420.0 + 18 * index);
        }
        text(LEFT + 36, 424 + 18 * index, "start", series.name());
    }

    private void text(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, StringEscapeUtils.escapeXml10(text));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
