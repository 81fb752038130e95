package io.resolvent.bench.report;

import io.resolvent.bench.posing.CrossValidation;
import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.report.format.Page;
import io.resolvent.bench.results.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A regression's path as a page: the coefficients against λ, after the error curve if it was cross-validated. */
public final class PathPage {
    /** More lines than there are colours could not be told apart. */
    private static final int MOST_LINES = 10;

    private static final int MOST_FIGURES = 20;

    private PathPage() {}

    public static String html(
            double[] lambdas,
            IntFunction<double[]> solutions,
            IntFunction<String> name,
            @Nullable CrossValidation validation) {
        List<Page.Section> sections = new ArrayList<>();
        if (validation != null) {
            sections.add(errorCurve(validation));
        }
        sections.add(coefficients(lambdas, solutions, name));
        return new Page("The path of λ", sections).html();
    }

    private static Page.Section errorCurve(CrossValidation cv) {
        DoubleFunction<List<double[]>> curve = side -> IntStream.range(0, cv.lambdas().length)
                .mapToObj(i -> new double[] {cv.lambdas()[i], cv.errors()[i] + side * cv.standardErrors()[i]})
                .sorted(Comparator.comparingDouble(point -> point[0]))
                .toList();
        double top =
                curve.apply(1).stream().mapToDouble(point -> point[1]).max().orElseThrow();
        double bottom =
                curve.apply(-1).stream().mapToDouble(point -> point[1]).min().orElseThrow();
        IntFunction<List<double[]>> mark =
                at -> List.of(new double[] {cv.lambdas()[at], bottom}, new double[] {cv.lambdas()[at], top});
        List<Figure.Series> series = List.of(
                new Figure.Series("mean", 0, false, curve.apply(0)),
                new Figure.Series("+ 1 SE", 0, true, curve.apply(1)),
                new Figure.Series("− 1 SE", 0, true, curve.apply(-1)),
                new Figure.Series("best λ", 1, false, mark.apply(cv.best())),
                new Figure.Series("one-SE λ", 2, false, mark.apply(cv.oneStandardError())));
        return Page.Section.ofFigures(
                "Error on held-out rows",
                "Over " + cv.folds().count() + " folds, the best λ is " + Table.number("%.6g", cv.lambdas()[cv.best()])
                        + ", and the greatest within one standard error of it is "
                        + Table.number("%.6g", cv.lambdas()[cv.oneStandardError()]) + ".",
                List.of(),
                List.of(new Figure(
                        Figure.Kind.LINES,
                        "error",
                        List.of(),
                        Figure.Axis.log("λ"),
                        Figure.Axis.linear(cv.measure()),
                        series)));
    }

    private static Page.Section coefficients(
            double[] lambdas, IntFunction<double[]> solutions, IntFunction<String> name) {
        BitSet entered = new BitSet();
        Map<Integer, double[]> drawn = new LinkedHashMap<>();
        int columns = 0;
        for (int i = 0; i < lambdas.length; i++) {
            double[] x = solutions.apply(i);
            columns = x.length;
            for (int j = 0; j < columns; j++) {
                if (x[j] != 0) {
                    entered.set(j);
                    if (drawn.containsKey(j) || drawn.size() < MOST_FIGURES * MOST_LINES) {
                        drawn.computeIfAbsent(j, column -> new double[lambdas.length])[i] = x[j];
                    }
                }
            }
        }
        List<Map.Entry<Integer, double[]>> lines = List.copyOf(drawn.entrySet());
        List<Figure> figures = new ArrayList<>();
        for (int from = 0; from < lines.size(); from += MOST_LINES) {
            List<Figure.Series> series = new ArrayList<>();
            for (Map.Entry<Integer, double[]> line : lines.subList(from, Math.min(from + MOST_LINES, lines.size()))) {
                series.add(new Figure.Series(
                        name.apply(line.getKey()),
                        series.size(),
                        false,
                        IntStream.range(0, lambdas.length)
                                .mapToObj(i -> new double[] {1 / lambdas[i], line.getValue()[i]})
                                .toList()));
            }
            figures.add(new Figure(
                    Figure.Kind.LINES,
                    "coefficients",
                    List.of((from + 1) + " to " + (from + series.size())),
                    Figure.Axis.log("1/λ"),
                    Figure.Axis.linear("coefficient"),
                    series));
        }
        return Page.Section.ofFigures(
                "Coefficients",
                entered.cardinality() + " of " + columns
                        + " columns enter the path. They are drawn in the order of entry, in their own units.",
                List.of("Columns"),
                figures);
    }
}
