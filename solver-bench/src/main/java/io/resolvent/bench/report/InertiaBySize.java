package io.resolvent.bench.report;

import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.results.Cell;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Effect;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Studies;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report's lead: each method's time and evaluations over its twin's, against size. */
public record InertiaBySize(Studies studies, CaseNames names) {
    /** More panels than this no longer fit on one screen, so each method's families are then taken together. */
    private static final int MOST_PANELS = 8;

    /** A panel with a ratio beyond this factor would flatten all the others, so it gets a scale of its own. */
    private static final double SHARED_SCALE = 8;

    public InertiaBySize(Studies studies) {
        this(studies, new CaseNames(studies));
    }

    private List<ParameterSource> sources() {
        return studies.comparisons().stream()
                .map(Comparison::source)
                .distinct()
                .sorted()
                .toList();
    }

    /** The comparisons of each method on each family. Two settings of one name and source are told apart by their keys. */
    private Map<String, List<Comparison>> panels() {
        Map<List<Object>, List<Comparison>> alike =
                Groups.of(studies.comparisons(), c -> List.of(c.pair().name(), c.source(), c.on()));
        return Groups.of(
                studies.comparisons(),
                c -> (alike.getOrDefault(List.of(c.pair().name(), c.source(), c.on()), List.of()).stream()
                                        .allMatch(other -> other.pair()
                                                .method()
                                                .equals(c.pair().method()))
                                ? c.pair().name()
                                : c.pair().method())
                        + " on " + names.withoutSize(c.on()));
    }

    /** Whether the table and the figure show every comparison in one screen. */
    boolean isBrief() {
        return !studies.comparisons().isEmpty()
                && panels().size() <= MOST_PANELS
                && sources().size() <= 2;
    }

    private static List<String> sizes(List<Comparison> all) {
        return all.stream().map(c -> c.on().size()).distinct().toList();
    }

    public Table table() {
        Table table = new Table(
                        "Each method with inertia, as a multiple of the same method without: below 1, inertia wins",
                        "Method",
                        "Size")
                .grouped()
                .addColumns("Without inertia", "Time", "Calls of F");
        sources().forEach(source -> table.addColumns(source.heading(), "Time", "Calls", "Verdict"));
        panels().forEach((title, own) -> Groups.of(own, c -> c.on().size()).forEach((size, row) -> {
            // Tuned settings have twins that were tuned too, so a row may have several.
            Comparison first = row.get(0);
            boolean oneTwin = row.stream()
                    .allMatch(c -> c.pair().twin().equals(first.pair().twin()));
            table.add(
                    title,
                    size,
                    oneTwin ? Cell.time(first.twinSeconds()) : Cell.NONE,
                    oneTwin ? Cell.number("%.0f", first.twinEvaluations()) : Cell.NONE,
                    sources().stream().flatMap(source -> row.stream()
                            .filter(c -> c.source() == source)
                            .findFirst()
                            .map(c -> Stream.of(
                                    Cell.ratio(c.time().value()).settled(c.isSettled()),
                                    Cell.ratio(c.evaluations().value()),
                                    Cell.of(c.verdict().words)))
                            .orElse(Stream.of(Cell.NONE, Cell.NONE, Cell.NONE))));
        }));
        return table.filled()
                .noting(
                        "A call, or evaluation, of the operator F is the main work of a step. Without inertia, the figures are means for one solve. "
                                + Verdicts.meanings(studies.comparisons()));
    }

    /** One for each method and family, or where those are many, one for each method. All share a scale. */
    public List<Figure> figures() {
        List<Figure> panels = new ArrayList<>();
        if (panels().size() <= MOST_PANELS) {
            panels().forEach((title, own) -> panels.add(
                    panel(title, own, "size", sizes(own), c -> sizes(own).indexOf(c.on().size()))));
        } else {
            Sizes ranks = new Sizes(studies, names);
            // A mean over the other families would hide those on which it fails.
            Set<List<Object>> failing = studies.comparisons().stream()
                    .filter(c -> c.verdict() == Effect.FAILS_MORE)
                    .map(InertiaBySize::line)
                    .collect(Collectors.toSet());
            List<Comparison> sound = studies.comparisons().stream()
                    .filter(c -> !failing.contains(line(c)))
                    .toList();
            Groups.of(ranks.balanced(sound), c -> c.pair().name())
                    .forEach((name, own) -> panels.add(
                            panel(name, own, "size, mean over the families", ranks.headings(), ranks::rank)));
        }
        panels.removeIf(panel -> panel.series().isEmpty());
        Figure.Axis shared = new Figure.Axis(
                "with inertia / without", true, List.of(), ticks(panels.stream().filter(panel -> !isFarOut(panel)), 2));
        return panels.stream()
                .map(panel -> new Figure(
                        panel.kind(),
                        panel.title(),
                        panel.choices(),
                        panel.x(),
                        isFarOut(panel)
                                ? new Figure.Axis(
                                        "ratio, on a wider scale", true, List.of(), ticks(Stream.of(panel), 10))
                                : shared,
                        panel.series()))
                .toList();
    }

    /** What the comparisons of one line have in common. */
    private static List<Object> line(Comparison c) {
        return List.of(c.pair().name(), c.source());
    }

    private static boolean isFarOut(Figure panel) {
        return ratios(panel).anyMatch(ratio -> Math.max(ratio, 1 / ratio) > SHARED_SCALE);
    }

    private static DoubleStream ratios(Figure panel) {
        return panel.series().stream()
                .flatMap(series -> series.points().stream())
                .mapToDouble(point -> point[1]);
    }

    /** The powers of a base that span the panels, with one on each side of 1. */
    private static List<Double> ticks(Stream<Figure> panels, int base) {
        DoubleSummaryStatistics powers = panels.flatMapToDouble(InertiaBySize::ratios)
                .map(ratio -> Math.log(ratio) / Math.log(base))
                .summaryStatistics();
        return IntStream.rangeClosed(
                        (int) Math.floor(Math.min(powers.getMin(), -1)), (int) Math.ceil(Math.max(powers.getMax(), 1)))
                .mapToObj(power -> power < 0 ? 1 / Math.pow(base, -power) : Math.pow(base, power))
                .toList();
    }

    private Figure panel(
            String title, List<Comparison> own, String axis, List<String> sizes, ToIntFunction<Comparison> place) {
        List<Figure.Series> series = new ArrayList<>();
        for (ParameterSource source : sources()) {
            for (boolean ofTime : new boolean[] {true, false}) {
                List<double[]> points = IntStream.range(0, sizes.size())
                        .mapToObj(i -> new double[] {
                            i,
                            Sizes.typical(
                                    own.stream().filter(c -> c.source() == source && place.applyAsInt(c) == i),
                                    ofTime ? Comparison::time : Comparison::evaluations)
                        })
                        .filter(point -> point[1] > 0)
                        .toList();
                if (!points.isEmpty()) {
                    boolean isTimed = studies.comparisons().stream()
                            .anyMatch(c -> Double.isFinite(c.time().log()));
                    series.add(new Figure.Series(
                            source.heading() + ": " + (ofTime ? "time" : "evaluations"),
                            sources().indexOf(source),
                            !ofTime && isTimed,
                            points));
                }
            }
        }
        return new Figure(
                Figure.Kind.RATIOS,
                title,
                List.of(title),
                new Figure.Axis(axis, false, sizes),
                Figure.Axis.log(""),
                series);
    }
}
