package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.worker.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * One case at one size, with every method that met it.
 *
 * @param trials by method
 * @param leftOut why each method that does not apply does not
 */
record Contest(Case spec, String size, String title, Map<String, Study.Trial> trials, Map<String, String> leftOut) {
    static List<Contest> all(Studies evidence) {
        Map<List<String>, Contest> contests = new LinkedHashMap<>();
        BiFunction<String, String, Contest> of = (problem, size) -> contests.computeIfAbsent(
                List.of(problem, size),
                absent -> new Contest(
                        Case.of(problem),
                        size,
                        evidence.title(problem, size),
                        new LinkedHashMap<>(),
                        new LinkedHashMap<>()));
        evidence.studies().forEach(study -> study.cells()
                .forEach(cell -> of.apply(cell.problem(), cell.size()).leftOut.putAll(cell.leftOut())));
        evidence.trials()
                .forEach(trial -> of.apply(trial.problem(), trial.size()).trials.putIfAbsent(trial.method(), trial));
        return List.copyOf(contests.values());
    }

    /** The methods that are compared: all but a sweep's settings, which have tables of their own. */
    static List<Label> rivals(Studies evidence) {
        List<Label> single = evidence.entrants().stream()
                .filter(entrant -> entrant.swept().isEmpty())
                .toList();
        return single.isEmpty() ? evidence.entrants() : single;
    }

    /** One step of auto may hold a factorisation, or a whole inner solve. So only its time can be compared. */
    static boolean counts(String method, String cost) {
        return !method.equals("auto") || cost.equals(Outcome.SECONDS);
    }

    List<String> measures() {
        return SolvesFile.measures(trials.values());
    }

    /** What the case is judged by: the measure of its stopping rule, or else its first. */
    String mainMeasure() {
        String rule = spec.options().getOrDefault("stop", Outcome.CERTIFICATE).replaceFirst(":.*", "");
        return spec.hasFixedLength() && !measures().isEmpty() ? measures().get(0) : rule;
    }

    /** The stopping rule in words. */
    String rule() {
        String[] stop =
                spec.options().getOrDefault("stop", "certificate:its tolerance").split(":", 2);
        return spec.hasFixedLength()
                ? "after " + stop[1] + " iterations"
                : "when the " + stop[0] + " is at most " + stop[1];
    }
}
