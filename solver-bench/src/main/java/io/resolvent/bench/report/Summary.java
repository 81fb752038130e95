package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.worker.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A study in tables. */
public record Summary(Studies evidence) {
    private static final int WIDTH = 100;
    /** Beyond this many, the terminal gets only the overview. */
    private static final int MOST_CELLS = 8;

    private static final List<String> BRIEF = List.of(
            "Method", "Proved", "Solved", "Time", "Iterations", "Certificate", "Time ratio", "Eval. ratio", "Inertia");

    static <T> Map<String, List<T>> group(List<T> items, Function<T, String> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** For each case, the cheapest method with inertia, the cheapest twin, and the cheapest of those that have no twin. */
    public Table champions() {
        Table table = new Table(
                "Best against best: median evaluations of the methods that never failed, on the instances that all of them solved",
                "Problem",
                "Instances",
                "Best with inertia",
                "Evaluations",
                "Best twin",
                "Evaluations",
                "Best of the others",
                "Evaluations");
        Map<String, List<Comparison>> pairs = group(evidence.comparisons(), c -> evidence.title(c.method()));
        for (Contest contest : Contest.all(evidence)) {
            List<Comparison> own = pairs.getOrDefault(contest.title(), List.of());
            List<Study.Trial> sound = contest.trials().values().stream()
                    .filter(trial -> Contest.counts(trial.method(), Outcome.EVALUATIONS)
                            && !trial.solved().isEmpty()
                            && trial.outcomes().stream().noneMatch(Outcome::hasFailed))
                    .toList();
            List<Long> seeds = sound.stream()
                    .limit(1)
                    .flatMap(trial -> trial.solved().stream())
                    .map(Outcome::seed)
                    .filter(seed -> sound.stream()
                            .allMatch(trial -> trial.solved().stream().anyMatch(outcome -> outcome.seed() == seed)))
                    .toList();
            ToDoubleFunction<Study.Trial> cost = trial -> Statistics.median(trial.solved().stream()
                    .filter(outcome -> seeds.contains(outcome.seed()))
                    .mapToDouble(Outcome::evaluations)
                    .toArray());
            Function<Study.Trial, String> side = trial -> own.stream()
                            .anyMatch(c -> c.twin().method().equals(trial.method()))
                    ? "twin"
                    : own.stream().anyMatch(c -> c.method().method().equals(trial.method())) ? "inertia" : "other";
            List<Object> row = new ArrayList<>(List.of(contest.title(), seeds.size()));
            for (String kind : List.of("inertia", "twin", "other")) {
                Optional<Study.Trial> best = sound.stream()
                        .filter(trial -> side.apply(trial).equals(kind))
                        .min(Comparator.comparingDouble(cost));
                Collections.addAll(
                        row,
                        best.map(trial -> evidence.label(trial.method())).orElse("-"),
                        Table.number(
                                "%.0f",
                                best.stream().mapToDouble(cost).findAny().orElse(Double.NaN)));
            }
            if (!own.isEmpty() && !seeds.isEmpty()) {
                table.add(row.toArray());
            }
        }
        return table;
    }

    private static String timeRatio(Comparison c) {
        return (c.isUnsettled() && !Double.isNaN(c.time().log()) ? "~" : "")
                + c.time().describe(2);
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
        group(evidence.comparisons(), c -> evidence.title(c.method().problem(), ""))
                .forEach((problem, all) -> {
                    List<String> sizes =
                            all.stream().map(c -> c.method().size()).distinct().toList();
                    Table grid = new Table(
                            problem + ": inertial over twin, with 95% intervals",
                            Stream.concat(
                                            Stream.of("Method", "Parameters"),
                                            sizes.stream()
                                                    .flatMap(size ->
                                                            Stream.of("Time at " + size, "Evaluations at " + size)))
                                    .toArray(String[]::new));
                    group(all, c -> c.method().method() + c.tier()).values().stream()
                            .sorted(Comparator.comparing(row -> row.get(0).tier()))
                            .forEach(row -> {
                                Stream<String> cells = sizes.stream().flatMap(size -> row.stream()
                                        .filter(c -> c.method().size().equals(size))
                                        .findFirst()
                                        .map(c -> Stream.of(
                                                timeRatio(c), c.evaluations().describe(2) + " " + c.answer().words))
                                        .orElse(Stream.of("-", "-")));
                                grid.add(Stream.concat(
                                                Stream.of(
                                                        evidence.label(row.get(0)
                                                                .method()
                                                                .method()),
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
        Map<String, List<Comparison>> comparisons = group(evidence.comparisons(), c -> evidence.title(c.method()));
        group(evidence.trials(), evidence::title).forEach((cell, trials) -> {
            Table table = new Table(
                    cell + ": medians over instances"
                            + (comparisons.containsKey(cell) ? "; ratios are inertial/twin" : ""),
                    "Method",
                    "Proved",
                    "Solved",
                    "Time",
                    "Range",
                    "Iterations",
                    "Evaluations",
                    "Certificate",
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
                                + (c.tier() != ParameterSource.PROVED && c.tier() != ParameterSource.FREE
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
                indent + evidence.label(trial.method()),
                trial.outcomes().get(0).proved() ? "yes" : "no",
                trial.solved().size() + "/" + trial.outcomes().size() + failures,
                trial.solved().isEmpty()
                        ? (trial.outcomes().stream().allMatch(Outcome::wasCutOff) ? "-" : "not converged")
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
                Case.of(trial.problem())
                                .options()
                                .getOrDefault("stop", Outcome.CERTIFICATE)
                                .startsWith(Outcome.CERTIFICATE)
                        ? ""
                        : Table.number(
                                "%.1e",
                                Statistics.median(trial.outcomes().stream()
                                        .mapToDouble(outcome -> outcome.last(Outcome.CERTIFICATE))
                                        .toArray())),
                time,
                iterations,
                evaluations,
                answer);
    }

    /** The first failure of each trial that had one. */
    public Table failures() {
        Table table = new Table("Solves that failed", "Problem", "Method", "Status", "Detail");
        evidence.trials().forEach(trial -> trial.outcomes().stream()
                .filter(Outcome::hasFailed)
                .findFirst()
                .ifPresent(outcome -> table.add(
                        evidence.title(trial), evidence.label(trial.method()), outcome.status(), outcome.message())));
        return table;
    }

    public String text() {
        if (evidence.trials().isEmpty() && !evidence.scores().isEmpty()) {
            return Scores.of(evidence).table().text(WIDTH);
        }
        List<Table> details = details();
        boolean isChosen =
                evidence.studies().stream().anyMatch(study -> !study.entrants().isEmpty());
        CaseTables tables = new CaseTables(evidence);
        // A sweep has a table of its own.
        List<String> swept = evidence.entrants().stream()
                .filter(entrant -> !entrant.swept().isEmpty())
                .map(Label::name)
                .toList();
        Stream<Table> shown = details.size() > MOST_CELLS && !isChosen
                ? new Sizes(evidence).overviews().stream()
                : Stream.concat(
                        details.stream()
                                .map(table -> filled(without(swept, 0, table).only(BRIEF))),
                        isChosen
                                ? Stream.concat(
                                        tables.sweeps().stream(),
                                        Stream.of(without(swept, 1, failures()), tables.leftOut()))
                                : Stream.of(failures()));
        Verdicts verdicts = new Verdicts(evidence);
        return shown.filter(table -> !table.rows().isEmpty())
                        .map(table -> table.text(WIDTH) + "\n")
                        .collect(Collectors.joining())
                + Stream.of(verdicts.sentences(), verdicts.cautions(), verdicts.headline())
                        .flatMap(List::stream)
                        .flatMap(sentence -> Table.wrap(sentence, WIDTH).stream())
                        .map(line -> line + "\n")
                        .collect(Collectors.joining());
    }

    /** Without the columns that hold nothing, but for the first. */
    static Table filled(Table table) {
        return table.only(table.columns().stream()
                .filter(column -> column.equals(table.columns().get(0))
                        || table.rows().stream()
                                .anyMatch(row -> !row.get(table.columns().indexOf(column))
                                        .matches("-?")))
                .toList());
    }

    private static Table without(List<String> methods, int column, Table table) {
        return new Table(
                table.title(),
                table.columns(),
                table.rows().stream()
                        .filter(row -> !methods.contains(row.get(column).strip()))
                        .toList());
    }
}
