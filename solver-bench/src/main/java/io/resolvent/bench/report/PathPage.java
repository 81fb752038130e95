package io.resolvent.bench.report;

import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.CrossValidation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A regression's path as a page: the coefficients against λ, after the error curve if it was cross-validated. */
public final class PathPage {
    /** More lines than there are colours could not be told apart. */
    private static final int MOST_LINES = 10;

    private PathPage() {}

    public static String html(
            double[] lambdas,
            List<double[]> solutions,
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

    private static Page.Section coefficients(double[] lambdas, List<double[]> solutions, IntFunction<String> name) {
        int[] entry = IntStream.range(0, solutions.get(0).length)
                .map(j -> IntStream.range(0, lambdas.length)
                        .filter(i -> solutions.get(i)[j] != 0)
                        .findFirst()
                        .orElse(-1))
                .toArray();
        List<Integer> entered = IntStream.range(0, entry.length)
                .filter(j -> entry[j] >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(j -> entry[j]))
                .toList();
        List<Figure> figures = new ArrayList<>();
        for (int from = 0; from < Math.min(entered.size(), 20 * MOST_LINES); from += MOST_LINES) {
            List<Figure.Series> series = new ArrayList<>();
            for (int j : entered.subList(from, Math.min(from + MOST_LINES, entered.size()))) {
                series.add(new Figure.Series(
                        name.apply(j),
                        series.size(),
                        false,
                        IntStream.range(0, lambdas.length)
                                .mapToObj(i ->
                                        new double[] {1 / lambdas[i], solutions.get(i)[j]})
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
                entered.size() + " of " + entry.length
                        + " columns enter the path. They are drawn in the order of entry, in their own units.",
                List.of("Columns"),
                figures);
    }
}
