package io.resolvent.bench.report;

import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.report.format.Figure.Axis;
import io.resolvent.bench.report.format.Figure.Kind;
import io.resolvent.bench.report.format.Figure.Series;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.Solve;
import io.resolvent.bench.study.Studies;
import io.resolvent.method.Contraction;
import io.resolvent.method.Inertial;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The figures that only the report has. */
record Charts(Studies studies, CaseNames names) {
    /** Each family that ran at several sizes. */
    List<Figure> scaling() {
        List<Label> rivals = studies.rivals();
        List<Figure> figures = new ArrayList<>();
        Groups.of(studies.cases(), names::withoutSize).forEach((title, cases) -> {
            List<Series> series = rivals.stream()
                    .map(label -> new Series(
                            label.name(),
                            rivals.indexOf(label),
                            false,
                            cases.stream()
                                    .map(on -> new double[] {
                                        Sizes.magnitude(on.size()),
                                        studies.of(on, label.setting()).median(Solve::seconds)
                                    })
                                    .filter(point -> point[1] > 0)
                                    .sorted(Comparator.comparingDouble(point -> point[0]))
                                    .toList()))
                    .filter(line -> !line.points().isEmpty())
                    .toList();
            if (cases.size() > 1 && !series.isEmpty()) {
                figures.add(new Figure(
                        Kind.CURVES,
                        title,
                        List.of(title),
                        Axis.log("size, or columns"),
                        Axis.log("median seconds"),
                        series));
            }
        });
        return figures;
    }

    /**
     * The least inertia at which the contraction method diverges on some rotation. With F = 0, its step multiplies by a T on the
     * circle from 1 − γ to 1, and the iterates grow where a root of s² − (1 + α)Ts + αT lies outside the unit circle.
     */
    private static double divergesAt(double gamma) {
        double alpha = 0;
        for (boolean stable = true; stable && alpha < 1; ) {
            double a = alpha += 0.005;
            stable = IntStream.rangeClosed(1, 180).allMatch(degrees -> {
                double real = 1 - gamma / 2 * (1 - Math.cos(Math.toRadians(degrees)));
                double imaginary = gamma / 2 * Math.sin(Math.toRadians(degrees));
                double squared = real * real + imaginary * imaginary;
                // Schur and Cohn's test of a quadratic.
                return (1 + a) * Math.hypot(real - a * squared, imaginary) <= 1 - a * a * squared;
            });
        }
        return alpha;
    }

    List<Figure> maps() {
        Problem anyMonotone = Inclusion.of(Sets.everything()).withLipschitz(1);
        List<double[]> outline = new ArrayList<>();
        List<double[]> edge = new ArrayList<>();
        for (double gamma = 0.275; gamma < 2; gamma += 0.025) {
            double alpha = 0;
            Contraction step = Contraction.fixed().withGamma(gamma);
            // Both take the same iterates, under different theorems.
            while (step.withInertia(alpha + 0.005).isProved(anyMonotone)
                    || Inertial.around(step, alpha + 0.005).isProved(anyMonotone)) {
                alpha += 0.005;
            }
            outline.add(new double[] {alpha, gamma});
            edge.add(new double[] {divergesAt(gamma), gamma});
        }
        return studies.runs().stream()
                .flatMap(study -> study.maps().stream())
                .filter(map -> !map.cells().isEmpty())
                .map(map -> new Figure(
                        Kind.MAP,
                        names.of(map.on()),
                        List.of(names.of(map.on())),
                        Axis.linear("inertia α"),
                        Axis.linear("relaxation γ"),
                        List.of(
                                new Series("evaluations", 0, false, map.cells()),
                                new Series("proved to the left", 2, false, outline),
                                new Series("known to diverge to the right", 1, true, edge))))
                .toList();
    }

    List<Figure> kernels() {
        List<Score> scores = studies.scores().stream()
                .filter(score -> score.benchmark().matches("io\\.resolvent\\..*\\.(Matrix|Vector)Bench\\..*"))
                .toList();
        Function<Score, String> label = score ->
                score.benchmark().substring(score.benchmark().lastIndexOf('.') + 1) + " " + score.param("size");
        List<String> labels = scores.stream().map(label).distinct().toList();
        List<Series> series = new ArrayList<>();
        Groups.of(scores, score -> score.param("kernels"))
                .forEach((path, own) -> series.add(new Series(
                        path,
                        series.size(),
                        false,
                        own.stream()
                                .map(score -> new double[] {labels.indexOf(label.apply(score)), 1e6 * score.seconds()})
                                .toList())));
        return scores.isEmpty()
                ? List.of()
                : List.of(new Figure(
                        Kind.BARS,
                        "Vector against scalar kernels",
                        List.of(),
                        new Axis("kernel", false, labels),
                        Axis.linear("microseconds"),
                        series));
    }
}
