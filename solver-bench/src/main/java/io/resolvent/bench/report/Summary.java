package io.resolvent.bench.report;

import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Evidence;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.Tier;
import io.resolvent.bench.worker.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A study in tables. */
public record Summary(Evidence evidence) {
    private static final int WIDTH = 100;
    /** Beyond this many, the terminal gets only the overview. */
    private static final int MOST_CELLS = 8;

    private static final List<String> BRIEF =
            List.of("Method", "Proved", "Solved", "Time", "Time ratio", "Eval. ratio", "Inertia");

    static <T> Map<String, List<T>> group(List<T> items, Function<T, String> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** For each family and source of parameters, the cheapest inertial method against the cheapest twin of any method. */
    public Table champions() {
        Table table = new Table(
                "Best against best, by median evaluations among methods that always converged",
                "Problem",
                "Parameters",
                "Best inertial",
                "Evaluations",
                "Best twin",
                "Evaluations",
                "Ratio");
        group(evidence.comparisons(), c -> cell(c.method()) + c.tier()).values().forEach(all -> {
            Optional<Study.Trial> inertial = cheapest(all.stream()
                    .filter(c -> c.answer() != Comparison.Answer.TURNED_OFF)
                    .map(Comparison::method));
            Optional<Study.Trial> twin = cheapest(all.stream().map(Comparison::twin));
            double mine = inertial.map(Summary::evaluations).orElse(Double.NaN);
            double theirs = twin.map(Summary::evaluations).orElse(Double.NaN);
            table.add(
                    cell(all.get(0).method()),
                    all.get(0).tier().label(),
                    inertial.map(Study.Trial::method).orElse("-"),
                    Table.number("%.0f", mine),
                    twin.map(Study.Trial::method).orElse("-"),
                    Table.number("%.0f", theirs),
                    Table.number("%.2f", mine / theirs));
        });
        return table;
    }

    private static Optional<Study.Trial> cheapest(Stream<Study.Trial> trials) {
        return trials.filter(trial -> trial.solved().size() == trial.outcomes().size())
                .min(Comparator.comparingDouble(Summary::evaluations));
    }

    private static String timeRatio(Comparison c) {
        return (c.isUnsettled() && !Double.isNaN(c.time().log()) ? "~" : "")
                + c.time().describe(2);
    }

    static String cell(Study.Trial trial) {
        return trial.problem() + " " + trial.size();
    }

    static double evaluations(Study.Trial trial) {
        return Statistics.median(
                trial.solved().stream().mapToDouble(Outcome::evaluations).toArray());
    }

    double[] times(Study.Trial trial) {
        return trial.solved().stream()
                .mapToDouble(outcome -> evidence.seconds(trial, outcome.seed()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** For each family, methods down and sizes across. */
    List<Table> grids() {
        List<Table> grids = new ArrayList<>();
        group(evidence.comparisons(), c -> c.method().problem()).forEach((problem, all) -> {
            List<String> sizes =
                    all.stream().map(c -> c.method().size()).distinct().toList();
            Table grid = new Table(
                    problem + ": inertial over twin, with 95% intervals",
                    Stream.concat(
                                    Stream.of("Method", "Parameters"),
                                    sizes.stream()
                                            .flatMap(size -> Stream.of("Time at " + size, "Evaluations at " + size)))
                            .toArray(String[]::new));
            group(all, c -> c.method().method() + c.tier()).values().stream()
                    .sorted(Comparator.comparing(row -> row.get(0).tier()))
                    .forEach(row -> {
                        Stream<String> cells = sizes.stream().flatMap(size -> row.stream()
                                .filter(c -> c.method().size().equals(size))
                                .findFirst()
                                .map(c ->
                                        Stream.of(timeRatio(c), c.evaluations().describe(2) + " " + c.answer().words))
                                .orElse(Stream.of("-", "-")));
                        grid.add(Stream.concat(
                                        Stream.of(
                                                row.get(0).name(),
                                                row.get(0).tier().label()),
                                        cells)
                                .toArray());
                    });
            grids.add(grid);
        });
        return grids;
    }

    /** For each family and size, every inertial method under its twin, then the methods that have none. */
    public List<Table> details() {
        List<Table> tables = new ArrayList<>();
        Map<String, List<Comparison>> comparisons = group(evidence.comparisons(), c -> cell(c.method()));
        group(evidence.trials(), Summary::cell).forEach((cell, trials) -> {
            Table table = new Table(
                    cell + ": medians over instances; ratios are inertial/twin",
                    "Method",
                    "Proved",
                    "Solved",
                    "Time",
                    "Range",
                    "Iterations",
                    "Evaluations",
                    "Time ratio",
                    "Iter. ratio",
                    "Eval. ratio",
                    "Inertia");
            Set<Study.Trial> alone = new LinkedHashSet<>(trials);
            Set<String> twins = new HashSet<>();
            for (Comparison c :
                    group(comparisons.getOrDefault(cell, List.of()), pair -> pair.twin()
                                    .method())
                            .values()
                            .stream()
                            .flatMap(List::stream)
                            .toList()) {
                alone.remove(c.twin());
                if (twins.add(c.twin().method())) {
                    row(table, "", c.twin(), "", "", "", "");
                }
                row(
                        table,
                        "  ",
                        c.method(),
                        timeRatio(c),
                        Table.number("%.2f", c.iterations().value()),
                        Table.number("%.2f", c.evaluations().value()),
                        c.answer().words
                                + (c.tier() == Tier.PAPER || c.tier() == Tier.AUTO
                                        ? ""
                                        : " (" + c.tier().label() + ")"));
                alone.remove(c.method());
            }
            alone.forEach(trial -> row(table, "", trial, "", "", "", ""));
            tables.add(table);
        });
        return tables;
    }

    private void row(
            Table table,
            String indent,
            Study.Trial trial,
            String time,
            String iterations,
            String evaluations,
            String answer) {
        double[] times = times(trial);
        String failures = trial.outcomes().stream()
                .filter(outcome -> !outcome.converged())
                .map(outcome -> " " + outcome.status())
                .distinct()
                .collect(Collectors.joining());
        table.add(
                indent + trial.method(),
                trial.outcomes().get(0).proved() ? "yes" : "no",
                trial.solved().size() + "/" + trial.outcomes().size() + failures,
                trial.solved().isEmpty()
                        ? "not converged"
                        : times.length == 0
                                ? "not timed"
                                : (trial.unsettled() ? "~" : "") + Table.duration(Statistics.median(times)),
                times.length < 2 ? "-" : Table.duration(times[0]) + " - " + Table.duration(times[times.length - 1]),
                Table.number(
                        "%.0f",
                        Statistics.median(trial.solved().stream()
                                .mapToDouble(Outcome::iterations)
                                .toArray())),
                Table.number("%.0f", evaluations(trial)),
                time,
                iterations,
                evaluations,
                answer);
    }

    /** The first failure of each trial that had one. */
    public Table failures() {
        Table table = new Table("Solves that failed", "Problem", "Method", "Status", "Detail");
        evidence.trials().forEach(trial -> trial.outcomes().stream()
                .filter(outcome -> !outcome.converged())
                .findFirst()
                .ifPresent(outcome -> table.add(cell(trial), trial.method(), outcome.status(), outcome.message())));
        return table;
    }

    public String text() {
        if (evidence.trials().isEmpty() && !evidence.scores().isEmpty()) {
            return Scores.of(evidence).table().text(WIDTH);
        }
        List<Table> details = details();
        Stream<Table> tables = details.size() > MOST_CELLS
                ? new Sizes(evidence).overviews().stream()
                : Stream.concat(details.stream().map(table -> table.only(BRIEF)), Stream.of(failures()));
        Verdicts verdicts = new Verdicts(evidence);
        return tables.filter(table -> !table.rows().isEmpty())
                        .map(table -> table.text(WIDTH) + "\n")
                        .collect(Collectors.joining())
                + Stream.of(verdicts.sentences(), verdicts.cautions(), verdicts.headline())
                        .flatMap(List::stream)
                        .flatMap(sentence -> Table.wrap(sentence, WIDTH).stream())
                        .map(line -> line + "\n")
                        .collect(Collectors.joining());
    }
}
