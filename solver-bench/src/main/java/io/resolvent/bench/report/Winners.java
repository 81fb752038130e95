package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.Solve;
import io.resolvent.bench.study.Solves;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.worker.Outcome;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The best methods on each case. Only one that met the stopping rule on all of the case's instances can win, so that all are judged on the same ones. */
record Winners(Studies studies, CaseNames names) {
    /** Times this close are within the noise of timing. */
    private static final double SAME_TIME = 1.05;

    private static final double SAME_UNSETTLED_TIME = 1.3;

    /** Those of least median cost; none if there is nobody to beat. */
    List<Label> by(String cost, Case on) {
        return on.hasFixedLength() && !cost.equals(Outcome.SECONDS)
                ? List.of()
                : least(on, cost, solve -> solve.cost(cost), cost.equals(Outcome.SECONDS) ? timeMargin(on) : 1);
    }

    private double timeMargin(Case on) {
        return studies.rivals().stream()
                        .anyMatch(label ->
                                studies.of(on, label.setting()).solved().isUnsettled())
                ? SAME_UNSETTLED_TIME
                : SAME_TIME;
    }

    private List<Label> least(Case on, String cost, ToDoubleFunction<Solve> figure, double margin) {
        int instances =
                studies.on(on).values().stream().mapToInt(Solves::count).max().orElse(0);
        List<Label> rivals = studies.rivals().stream()
                .filter(label ->
                        !studies.of(on, label.setting()).isEmpty() && Measures.isComparable(label.setting(), cost))
                .toList();
        ToDoubleFunction<Label> median =
                label -> studies.of(on, label.setting()).median(figure);
        List<Label> sound = rivals.stream()
                .filter(label -> studies.of(on, label.setting()).solved().count() == instances)
                .toList();
        // Where a budget left some of the figures out, the medians are of different instances.
        if (rivals.size() < 2
                || sound.stream()
                        .anyMatch(label -> studies.of(on, label.setting()).values(figure).length < instances)) {
            return List.of();
        }
        double least = sound.stream().mapToDouble(median).min().orElse(Double.NaN);
        return sound.stream()
                .filter(label -> median.applyAsDouble(label) <= margin * least)
                .toList();
    }

    /** On a case of fixed length, those that came furthest in its main measure. */
    List<Label> furthest(Case on) {
        String measure = Measures.main(studies, on);
        return !on.hasFixedLength()
                ? List.of()
                : least(
                        on,
                        Outcome.ITERATIONS,
                        solve -> (Measures.moreIsBetter(measure) ? -1 : 1)
                                * solve.outcome().last(measure),
                        1);
    }

    List<String> sentences() {
        return studies.rivals().size() < 2
                ? List.of()
                : studies.cases().stream()
                        .map(this::sentence)
                        .filter(sentence -> !sentence.isEmpty())
                        .toList();
    }

    private String sentence(Case on) {
        String measure = names.measure(Measures.main(studies, on));
        String said = Stream.of(
                        clause(
                                by(Outcome.EVALUATIONS, on),
                                "needs the fewest evaluations",
                                "need the fewest evaluations"),
                        clause(furthest(on), "reaches the best " + measure, "reach the best " + measure),
                        clause(
                                by(Outcome.SECONDS, on),
                                "is the fastest",
                                "are the fastest, to within " + Math.round(100 * (timeMargin(on) - 1)) + "%"))
                .filter(clause -> !clause.isEmpty())
                .collect(Collectors.joining("; "));
        boolean noneIsSound = studies.rivals().stream()
                .map(label -> studies.of(on, label.setting()))
                .allMatch(solves -> solves.isEmpty() || !solves.failed().isEmpty());
        return said.isEmpty() && !noneIsSound
                ? ""
                : "On " + names.of(on) + ", "
                        + (noneIsSound ? "no method met the stopping rule on every instance" : said) + ".";
    }

    private static String clause(List<Label> winners, String one, String several) {
        return winners.isEmpty()
                ? ""
                : winners.stream().map(Label::name).collect(Collectors.joining(" and ")) + " "
                        + (winners.size() == 1 ? one : several);
    }
}
