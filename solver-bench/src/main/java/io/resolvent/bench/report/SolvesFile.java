package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.worker.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Every solve of a run as a row of plain numbers. A figure that was not measured is left empty. */
public final class SolvesFile {
    public static final String FILE = "solves.csv";

    private SolvesFile() {}

    /** The names of the measures in some trials, with the certificate last. */
    static List<String> measures(Collection<Study.Trial> trials) {
        return trials.stream()
                .flatMap(trial -> trial.outcomes().stream())
                .flatMap(outcome -> outcome.curves().keySet().stream())
                .distinct()
                .filter(name -> !Outcome.COSTS.contains(name))
                .sorted(Comparator.comparing(Outcome.CERTIFICATE::equals))
                .toList();
    }

    public static Table table(Studies evidence) {
        List<String> measures = Stream.concat(Stream.of(Outcome.CERTIFICATE), measures(evidence.trials()).stream())
                .distinct()
                .toList();
        List<String> columns = new ArrayList<>(List.of(
                "problem",
                "size",
                "seed",
                "start",
                "shift",
                "label",
                "method",
                "status",
                "iterations",
                "evaluations",
                "seconds"));
        columns.addAll(measures);
        columns.addAll(List.of("proved", "stop", "case"));
        Table table = new Table("SolvesFile", columns, new ArrayList<>());
        List<Label> entrants = evidence.entrants();
        for (Contest contest : Contest.all(evidence)) {
            Case spec = contest.spec();
            String start = evidence.options(spec.id()).getOrDefault("start", "");
            for (Label entrant : entrants) {
                Study.Trial trial = contest.trials().get(entrant.method());
                List<Outcome> outcomes = trial != null
                        ? trial.outcomes()
                        : contest.leftOut().containsKey(entrant.method())
                                ? List.of(Outcome.failed(1, Outcome.NOT_APPLICABLE, ""))
                                : List.of();
                for (Outcome outcome : outcomes) {
                    boolean ran = outcome.applies() && !outcome.broke();
                    List<Object> row = new ArrayList<>(List.of(
                            spec.problem(),
                            contest.size(),
                            outcome.seed(),
                            start,
                            spec.options().getOrDefault("shift", "0"),
                            entrant.name(),
                            entrant.method(),
                            outcome.status(),
                            ran ? outcome.iterations() : "",
                            ran ? outcome.evaluations() : "",
                            plain(trial == null ? Double.NaN : evidence.seconds(trial, outcome.seed()))));
                    measures.forEach(name -> row.add(plain(outcome.last(name))));
                    row.addAll(List.of(
                            outcome.proved(), spec.options().getOrDefault("stop", "certificate"), contest.title()));
                    table.add(row.toArray());
                }
            }
        }
        return table;
    }

    private static String plain(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }
}
