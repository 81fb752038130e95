package io.resolvent.bench.report;

import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.worker.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a paper's numerical section. A figure is the median over a case's instances. */
public record CaseTables(Studies evidence) {
    /** Stands between a method's label and what a column holds of it. */
    static final String OF = ": ";

    static final String MARKS =
            "> N means that the rule was not met in N iterations, (2/5) that it was met on two instances of five, and n/a that the method does not apply.";

    private static double median(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return Statistics.median(
                outcomes.stream().mapToDouble(figure).filter(Double::isFinite).toArray());
    }

    /** The iterations to the stopping rule, or why there are none. */
    private static String iterations(Contest contest, String method) {
        Study.Trial trial = contest.trials().get(method);
        if (trial == null) {
            return contest.leftOut().containsKey(method) ? "n/a" : "not run";
        }
        List<Outcome> failed =
                trial.outcomes().stream().filter(Outcome::hasFailed).toList();
        if (!trial.solved().isEmpty()) {
            return Table.number("%.0f", median(trial.solved(), Outcome::iterations))
                    + (failed.isEmpty()
                            ? ""
                            : " (" + trial.solved().size() + "/"
                                    + (trial.solved().size() + failed.size()) + ")");
        }
        return failed.isEmpty()
                ? "cut off"
                : failed.stream()
                        .filter(outcome -> !outcome.ranOut())
                        .map(Outcome::status)
                        .findFirst()
                        .orElse("> "
                                + failed.stream()
                                        .mapToInt(Outcome::iterations)
                                        .min()
                                        .orElse(0));
    }

    private String seconds(Study.@Nullable Trial trial) {
        if (trial == null || trial.solved().isEmpty()) {
            return "-";
        }
        double seconds = median(trial.solved(), outcome -> evidence.seconds(trial, outcome.seed()));
        return Double.isNaN(seconds) ? "not timed" : (trial.unsettled() ? "~" : "") + Table.number("%.2e", seconds);
    }

    public Table costs() {
        List<Label> rivals = Contest.rivals(evidence);
        List<String> columns = new ArrayList<>(List.of("Case"));
        rivals.forEach(entrant ->
                Collections.addAll(columns, entrant.name() + OF + "iterations", entrant.name() + OF + "seconds"));
        Table table = new Table("Iterations and seconds to the stopping rule", columns, new ArrayList<>());
        for (Contest contest : Contest.all(evidence)) {
            List<String> row = new ArrayList<>(List.of(contest.title()));
            rivals.forEach(entrant -> Collections.addAll(
                    row,
                    iterations(contest, entrant.method()),
                    seconds(contest.trials().get(entrant.method()))));
            table.add(row.toArray());
        }
        return table;
    }

    private static String measured(Study.Trial trial, String measure) {
        List<Outcome> ended = trial.solved().isEmpty() ? trial.outcomes() : trial.solved();
        String format = measure.equals("ssim")
                ? "%.4f"
                : measure.endsWith("snr") ? "%.2f" : measure.equals("objective") ? "%.7g" : "%.1e";
        return Table.number(format, median(ended, outcome -> outcome.last(measure)));
    }

    public Table measures() {
        List<String> measures = SolvesFile.measures(evidence.trials());
        List<String> columns = new ArrayList<>(List.of("Case", "Method", "Status"));
        measures.forEach(measure -> columns.add(Curves.nameOf(measure)));
        columns.add("Observed rate");
        Table table = new Table("What each method had reached at its end", columns, new ArrayList<>());
        List<Label> rivals = Contest.rivals(evidence);
        for (Contest contest : Contest.all(evidence)) {
            String rated = Curves.tendsToZero(contest.mainMeasure()) ? contest.mainMeasure() : Outcome.CERTIFICATE;
            for (Label entrant : rivals) {
                Study.Trial trial = contest.trials().get(entrant.method());
                if (trial != null) {
                    Outcome first = trial.outcomes().get(0);
                    List<String> row = new ArrayList<>(List.of(
                            contest.title(),
                            entrant.name(),
                            trial.outcomes().stream()
                                    .map(Outcome::status)
                                    .distinct()
                                    .collect(Collectors.joining(", "))));
                    measures.forEach(measure -> row.add(measured(trial, measure)));
                    row.add(Rate.of(first.curve(Outcome.ITERATIONS), first.curve(rated)));
                    table.add(row.toArray());
                }
            }
        }
        return table;
    }

    /** For each sweep: cases by the values of its last key. Under two keys, a case has a row for each value of the first. */
    public List<Table> sweeps() {
        List<Table> tables = new ArrayList<>();
        Summary.group(
                        evidence.entrants().stream()
                                .filter(entrant -> !entrant.swept().isEmpty())
                                .toList(),
                        Label::label)
                .forEach((label, settings) -> {
                    List<String> keys = List.copyOf(settings.get(0).swept().keySet());
                    BiFunction<Label, Integer, String> value = (entrant, key) ->
                            keys.get(key) + "=" + entrant.swept().get(keys.get(key));
                    List<String> columns = new ArrayList<>(List.of("Case"));
                    settings.stream()
                            .map(entrant -> value.apply(entrant, keys.size() - 1))
                            .distinct()
                            .forEach(columns::add);
                    Table table = new Table(
                            label + ": iterations against " + String.join(" and ", keys), columns, new ArrayList<>());
                    for (Contest contest : Contest.all(evidence)) {
                        String title = contest.title()
                                + (contest.spec().hasFixedLength() ? ", " + Curves.nameOf(contest.mainMeasure()) : "");
                        Summary.group(settings, entrant -> keys.size() == 1 ? "" : ", " + value.apply(entrant, 0))
                                .forEach((first, row) -> table.add(Stream.concat(
                                                Stream.of(title + first),
                                                row.stream().map(entrant -> swept(contest, entrant.method())))
                                        .toArray()));
                    }
                    tables.add(table);
                });
        return tables;
    }

    private static String swept(Contest contest, String method) {
        Study.Trial trial = contest.trials().get(method);
        return trial != null
                        && contest.spec().hasFixedLength()
                        && !trial.solved().isEmpty()
                ? measured(trial, contest.mainMeasure())
                : iterations(contest, method);
    }

    /** All that a reader needs to repeat the runs. */
    List<Table> settings() {
        Table methods = new Table("Methods", "Label", "Setting", "Proved on");
        List<Contest> contests = Contest.all(evidence);
        for (Label entrant : evidence.entrants()) {
            List<Study.Trial> trials = contests.stream()
                    .map(contest -> contest.trials().get(entrant.method()))
                    .filter(Objects::nonNull)
                    .toList();
            methods.add(
                    entrant.name(),
                    entrant.method(),
                    trials.stream()
                                    .filter(trial -> trial.outcomes().get(0).proved())
                                    .count() + "/" + trials.size() + " cases");
        }
        Table cases = new Table("Cases", "Case", "Instances", "Stops", "Options");
        for (Contest contest : contests) {
            Map<String, String> options = evidence.options(contest.spec().id());
            options.keySet().removeAll(List.of("stop", "seeds", "measure"));
            cases.add(
                    contest.title(),
                    contest.trials().values().stream()
                            .mapToInt(trial -> trial.outcomes().size())
                            .max()
                            .orElse(0),
                    contest.rule(),
                    options.entrySet().stream()
                            .map(option -> (option.getKey() + " " + option.getValue()).strip())
                            .collect(Collectors.joining(", ")));
        }
        return List.of(methods, cases);
    }

    /** Each method that does not apply, once for each family. */
    Table leftOut() {
        Table table = new Table("Methods that do not apply", "Problem", "Method", "Why");
        Contest.all(evidence).stream()
                .flatMap(contest -> contest.leftOut().entrySet().stream()
                        .map(method ->
                                List.of(contest.spec().problem(), evidence.label(method.getKey()), method.getValue())))
                .distinct()
                .forEach(table.rows()::add);
        return table;
    }
}
