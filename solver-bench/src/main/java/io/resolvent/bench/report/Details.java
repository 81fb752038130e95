package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.catalog.Stop;
import io.resolvent.bench.results.Cell;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Solve;
import io.resolvent.bench.study.Solves;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.worker.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables that hold every setting on every case. */
public record Details(Studies studies, CaseNames names) {
    public Details(Studies studies) {
        this(studies, new CaseNames(studies));
    }

    private List<Comparison> comparisonsOn(Case on) {
        return studies.comparisons().stream().filter(c -> c.on().equals(on)).toList();
    }

    /** For each case, the cheapest method with inertia, the cheapest twin, and the cheapest of those that have no twin. */
    public Table champions() {
        Table table = new Table(
                "Best against best: median evaluations of the methods that never failed, on the instances that all of them solved",
                "Problem",
                "Instances");
        Stream.of("Best with inertia", "Best twin", "Best of the others")
                .forEach(kind -> table.addColumns(kind, "Method", "Evaluations"));
        for (Case on : studies.cases()) {
            List<Study.Pair> pairs =
                    comparisonsOn(on).stream().map(Comparison::pair).toList();
            List<Solves> sound = studies.on(on).values().stream()
                    .filter(solves -> !solves.first().setting().isAuto()
                            && !solves.solved().isEmpty()
                            && solves.failed().isEmpty())
                    .map(Solves::solved)
                    .toList();
            Predicate<Solve> isShared = solve ->
                    sound.stream().allMatch(solves -> solves.of(solve.seed()).isPresent());
            ToDoubleFunction<Solves> cost = solves -> solves.where(isShared)
                    .median(solve -> (double) solve.outcome().evaluations());
            ToIntFunction<Setting> kind =
                    setting -> pairs.stream().anyMatch(pair -> pair.twin().equals(setting))
                            ? 1
                            : pairs.stream().anyMatch(pair -> pair.method().equals(setting)) ? 0 : 2;
            if (!pairs.isEmpty()
                    && !sound.isEmpty()
                    && !sound.get(0).where(isShared).isEmpty()) {
                table.add(
                        names.of(on),
                        sound.get(0).where(isShared).count(),
                        IntStream.range(0, 3).boxed().flatMap(wanted -> sound.stream()
                                .filter(solves -> kind.applyAsInt(solves.first().setting()) == wanted)
                                .min(Comparator.comparingDouble(cost))
                                .map(best -> Stream.of(
                                        Cell.of(studies.name(best.first().setting())),
                                        Cell.number("%.0f", cost.applyAsDouble(best))))
                                .orElse(Stream.of(Cell.NONE, Cell.NONE))));
            }
        }
        return table.filled();
    }

    /** For each case, every inertial setting under its twin, and then those that have none. */
    public List<Table> tables(Predicate<Setting> shown) {
        List<Table> tables = new ArrayList<>();
        boolean timed = studies.hasTimes();
        for (Case on : studies.cases()) {
            List<Comparison> comparisons = comparisonsOn(on).stream()
                    .filter(c -> shown.test(c.pair().method()))
                    .toList();
            Table table = new Table(
                    names.of(on) + ": medians over instances"
                            + (comparisons.isEmpty() ? "" : "; ratios are inertial/twin"),
                    "Method",
                    "Proved by",
                    "Solved",
                    "Time",
                    "Iterations",
                    "Evaluations",
                    "Certificate",
                    "Time ratio",
                    "Iter. ratio",
                    "Eval. ratio",
                    "Inertia");
            Set<Setting> alone = new LinkedHashSet<>(studies.on(on).keySet());
            Groups.of(comparisons, c -> c.pair().twin()).forEach((twin, own) -> {
                alone.remove(twin);
                table.add(figures("", studies.of(on, twin), timed), "", "", "", "");
                for (Comparison c : own) {
                    alone.remove(c.pair().method());
                    boolean isTuned = c.source() == ParameterSource.PROVED || c.source() == ParameterSource.FREE;
                    table.add(
                            figures("  ", studies.of(on, c.pair().method()), timed),
                            Cell.ratio(c.time()).settled(c.isSettled()),
                            Cell.ratio(c.iterations().value()),
                            Cell.ratio(c.evaluations().value()),
                            c.verdict().words + (isTuned ? " (" + c.source().label() + ")" : ""));
                }
            });
            alone.stream()
                    .filter(shown)
                    .forEach(setting -> table.add(figures("", studies.of(on, setting), timed), "", "", "", ""));
            tables.add(table.filled());
        }
        return tables;
    }

    private Stream<Object> figures(String indent, Solves solves, boolean timed) {
        Solve first = solves.first();
        String failures = solves.all().stream()
                .map(Solve::outcome)
                .filter(outcome -> !outcome.converged())
                .map(outcome -> " " + outcome.status())
                .distinct()
                .collect(Collectors.joining());
        Solves solved = solves.solved();
        return Stream.of(
                indent + studies.name(first.setting()) + (first.setting().restartsUnasked() ? " (restarted)" : ""),
                solves.proof().exists() ? solves.proof().name().toLowerCase(Locale.ROOT) : "-",
                new Cell(
                        solved.count() + "/" + solves.count() + failures,
                        solved.count(),
                        Double.NaN,
                        Double.NaN,
                        false,
                        "of " + solves.count() + failures,
                        false),
                solved.isEmpty()
                        ? (solves.ended().isEmpty() ? "-" : "not converged")
                        : timed ? CaseTables.seconds(solved, Cell::time) : "-",
                Cell.number("%.0f", solved.median(solve -> solve.outcome().iterations())),
                Cell.number(
                        "%.0f", solved.median(solve -> (double) solve.outcome().evaluations())),
                first.on().rule() == Stop.Rule.CERTIFICATE
                        ? ""
                        : Cell.number(
                                "%.1e", solves.median(solve -> solve.outcome().last(Outcome.CERTIFICATE))));
    }

    /** The first failure of each setting that had one on a case. */
    public Table failures(Predicate<Setting> shown) {
        Table table = new Table("Solves that failed", "Problem", "Method", "Status", "Detail");
        studies.cases().forEach(on -> studies.on(on).values().stream()
                .map(Solves::failed)
                .filter(failed -> !failed.isEmpty())
                .map(Solves::first)
                .filter(solve -> shown.test(solve.setting()))
                .forEach(solve -> table.add(
                        names.of(on),
                        studies.name(solve.setting()),
                        solve.outcome().status().toString(),
                        solve.outcome().message())));
        return table;
    }
}
