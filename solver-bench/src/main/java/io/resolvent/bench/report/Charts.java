package io.resolvent.bench.report;

import io.resolvent.bench.report.Figure.Axis;
import io.resolvent.bench.report.Figure.Kind;
import io.resolvent.bench.report.Figure.Series;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Evidence;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.Tier;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.method.Contraction;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's figures. */
record Charts(Summary summary) {
    private static final int LINES = 4;

    /** A trial as it is drawn. The group is the few lines that share a chart. */
    private record Entry(String group, String name, int colour, boolean twin, Study.Trial trial) {
        Series series(List<double[]> points) {
            return new Series(name, colour, twin, points);
        }
    }

    private Evidence evidence() {
        return summary.evidence();
    }

    /** A method's variants share a chart with their twins; methods without a twin come a few at a time. */
    private List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        Set<Study.Trial> alone = new LinkedHashSet<>(evidence().trials());
        Map<String, List<Comparison>> byName = Summary.group(evidence().comparisons(), Comparison::name);
        for (String name : Sizes.names(evidence().comparisons())) {
            for (Comparison c : byName.getOrDefault(name, List.of())) {
                // Self-tuning inertia has the twin of the paper's.
                boolean tuned = c.tier() == Tier.PROVED || c.tier() == Tier.FREE;
                String group = name + (tuned ? ", tuned" : "");
                String tier =
                        c.tier() == Tier.AUTO ? "alpha=auto" : c.tier().name().toLowerCase(Locale.ROOT);
                entries.add(new Entry(
                        group, tuned ? tier + " twin" : "twin", tuned ? c.tier().ordinal() : 0, true, c.twin()));
                entries.add(new Entry(group, tier, c.tier().ordinal(), false, c.method()));
                alone.remove(c.method());
                alone.remove(c.twin());
            }
        }
        List<String> others = alone.stream()
                .map(Study.Trial::method)
                .filter(method -> !method.equals("auto"))
                .distinct()
                .toList();
        for (Study.Trial trial : alone) {
            int place = others.indexOf(trial.method());
            if (place >= 0 || entries.isEmpty()) {
                entries.add(new Entry(
                        "without a twin, set " + (Math.max(place, 0) / LINES + 1),
                        trial.method(),
                        place,
                        false,
                        trial));
            }
        }
        return entries.stream().distinct().toList();
    }

    /** Each chart's entries, with auto beside them as the reference. */
    private List<List<Entry>> by(Function<Study.Trial, String> key) {
        Map<String, List<Study.Trial>> references = Summary.group(
                evidence().trials().stream()
                        .filter(trial -> trial.method().equals("auto"))
                        .toList(),
                key);
        return Summary.group(entries(), entry -> key.apply(entry.trial()) + "\n" + entry.group()).values().stream()
                .map(own -> Stream.concat(
                                own.stream(),
                                references.getOrDefault(key.apply(own.get(0).trial()), List.of()).stream()
                                        .map(auto ->
                                                new Entry(own.get(0).group(), "auto", Figure.REFERENCE, false, auto)))
                        .distinct()
                        .toList())
                .toList();
    }

    List<Figure> convergence() {
        List<Figure> figures = new ArrayList<>();
        for (List<Entry> entries : by(Summary::cell)) {
            String cell = Summary.cell(entries.get(0).trial());
            for (String axis : List.of("evaluations", "iterations", "seconds")) {
                List<Series> series = entries.stream()
                        .map(entry -> entry.series(curve(entry.trial(), axis)))
                        .filter(line -> !line.points().isEmpty())
                        .toList();
                if (!series.isEmpty()) {
                    figures.add(new Figure(
                            Kind.LINES,
                            cell,
                            List.of(cell, entries.get(0).group(), axis),
                            Axis.log(axis),
                            Axis.log("certificate"),
                            series));
                }
            }
        }
        return figures;
    }

    private List<double[]> curve(Study.Trial trial, String axis) {
        Outcome first = trial.outcomes().get(0);
        double[] marks = first.detail();
        double scale = axis.equals("seconds") ? evidence().seconds(trial, first.seed()) / first.evaluations() : 1;
        int count = marks.length / 3;
        // Every other mark of a long curve is enough to draw it.
        return IntStream.range(0, count)
                .filter(i -> count < 30 || (count - i) % 2 == 1)
                .mapToObj(i ->
                        new double[] {scale * marks[3 * i + (axis.equals("iterations") ? 0 : 1)], marks[3 * i + 2]})
                .filter(point -> point[0] > 0)
                .toList();
    }

    /** Dolan and Moré's profiles: the share of instances solved within a factor of the best method's cost. */
    List<Figure> profiles() {
        List<Figure> figures = new ArrayList<>();
        for (List<Entry> entries : by(Study.Trial::problem)) {
            for (String measure : List.of("evaluations", "time")) {
                BiFunction<Study.Trial, Outcome, Double> cost = (trial, outcome) -> measure.equals("time")
                        ? evidence().seconds(trial, outcome.seed())
                        : (double) outcome.evaluations();
                Map<String, Double> best = new HashMap<>();
                entries.forEach(entry -> entry.trial()
                        .solved()
                        .forEach(outcome -> best.merge(
                                entry.trial().size() + " " + outcome.seed(),
                                cost.apply(entry.trial(), outcome),
                                (a, b) -> Double.isNaN(a) || b < a ? b : a)));
                List<Series> series = new ArrayList<>();
                for (List<Entry> own : Summary.group(entries, Entry::name).values()) {
                    double instances = own.stream()
                            .mapToInt(entry -> entry.trial().outcomes().size())
                            .sum();
                    double[] factors = own.stream()
                            .map(Entry::trial)
                            .flatMapToDouble(trial -> trial.solved().stream()
                                    .mapToDouble(outcome -> cost.apply(trial, outcome)
                                            / best.getOrDefault(trial.size() + " " + outcome.seed(), 1.0)))
                            .filter(Double::isFinite)
                            .sorted()
                            .toArray();
                    series.add(own.get(0)
                            .series(IntStream.rangeClosed(0, factors.length)
                                    .mapToObj(i -> new double[] {i == 0 ? 1 : factors[i - 1], i / instances})
                                    .toList()));
                }
                String problem = entries.get(0).trial().problem();
                figures.add(new Figure(
                        Kind.STEPS,
                        problem,
                        List.of(problem, entries.get(0).group(), measure),
                        Axis.log(measure + " over the best method's"),
                        Axis.linear("share of instances solved"),
                        series));
            }
        }
        return figures;
    }

    List<Figure> scaling() {
        List<Figure> figures = new ArrayList<>();
        for (List<Entry> entries : by(Study.Trial::problem)) {

            List<Series> series = Summary.group(entries, Entry::name).values().stream()
                    .map(own -> own.get(0)
                            .series(own.stream()
                                    .map(entry -> new double[] {
                                        Sizes.magnitude(entry.trial().size()),
                                        Statistics.median(summary.times(entry.trial()))
                                    })
                                    .filter(point -> point[1] > 0)
                                    .toList()))
                    .toList();
            String problem = entries.get(0).trial().problem();
            figures.add(new Figure(
                    Kind.LINES,
                    problem,
                    List.of(problem, entries.get(0).group()),
                    Axis.log("size"),
                    Axis.log("median seconds"),
                    series));
        }
        return figures;
    }

    List<Figure> maps() {
        Problem anyMonotone = Inclusion.of(Sets.everything()).withLipschitz(1);
        List<double[]> outline = new ArrayList<>();
        for (double gamma = 0.275; gamma < 2; gamma += 0.025) {
            double alpha = 0;
            while (Contraction.fixed()
                    .withGamma(gamma)
                    .withInertia(alpha + 0.005)
                    .isProved(anyMonotone)) {
                alpha += 0.005;
            }
            outline.add(new double[] {alpha, gamma});
        }
        outline.addAll(List.of(new double[] {0, 2}, new double[] {0, 0.275}, outline.get(0)));
        return evidence().studies().stream()
                .flatMap(study -> study.maps().stream())
                .filter(map -> !map.cells().isEmpty())
                .map(map -> new Figure(
                        Kind.MAP,
                        map.problem() + " " + map.size(),
                        List.of(map.problem() + " " + map.size()),
                        Axis.linear("inertia α"),
                        Axis.linear("relaxation γ"),
                        List.of(
                                new Series("evaluations", 0, false, map.cells()),
                                new Series("proved region", 1, false, outline))))
                .toList();
    }

    List<Figure> kernels() {
        List<Score> scores = evidence().scores().stream()
                .filter(score -> score.benchmark().matches("io\\.resolvent\\..*\\.(Matrix|Vector)Bench\\..*"))
                .toList();
        Function<Score, String> label = score ->
                score.benchmark().substring(score.benchmark().lastIndexOf('.') + 1) + " " + score.param("size");
        List<String> labels = scores.stream().map(label).distinct().toList();
        List<Series> series = new ArrayList<>();
        Summary.group(scores, score -> score.param("kernels"))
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
                        "kernels",
                        List.of(),
                        new Axis("kernel", false, labels),
                        Axis.log("microseconds"),
                        series));
    }
}
