package io.resolvent.bench.gate.diff;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Rule;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.results.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds where a benchmark changed over three runs or more, by splitting them in two while the parts differ. */
final class ChangePoints {
    /** The median difference of two normal samples, in standard deviations. */
    private static final double MEDIAN_DIFFERENCE = 0.954;

    private final List<String> names;
    private final double[] logs;
    private final Rule rule;
    private final double noise;
    private final double freedom;

    ChangePoints(List<String> names, List<Score> runs, Rule rule) {
        this.names = names;
        this.rule = new Rule(rule.threshold(), rule.tests() * (runs.size() - 1));
        logs = runs.stream().mapToDouble(run -> Math.log(run.seconds())).toArray();
        // Steps between neighbours show the noise between runs, and their median is blind to the few real changes.
        double[] steps = IntStream.range(1, logs.length)
                .mapToDouble(i -> Math.abs(logs[i] - logs[i - 1]))
                .sorted()
                .toArray();
        double within = runs.stream()
                .mapToDouble(run -> Ratio.ofPairs(run.logForkMeans()).standardError())
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        noise = Math.max(steps[(steps.length - 1) / 2] / MEDIAN_DIFFERENCE, within);
        freedom = Math.max(
                logs.length - 2,
                runs.stream()
                        .mapToInt(run -> Math.max(0, run.forks().size() - 1))
                        .sum());
    }

    /** The verdict is on the latest level against the first. */
    Finding finding(String id) {
        List<Integer> cuts = new ArrayList<>(List.of(0));
        split(0, logs.length, cuts);
        cuts.add(logs.length);
        int last = cuts.size() - 2;
        String note = IntStream.rangeClosed(1, last)
                .mapToObj(k -> Table.number(
                                "%+.1f%%",
                                100
                                        * (ratio(cuts.get(k - 1), cuts.get(k), cuts.get(k), cuts.get(k + 1))
                                                        .value()
                                                - 1))
                        + " at " + names.get(cuts.get(k)))
                .collect(Collectors.joining(", "));
        Ratio whole = last == 0
                ? ratio(0, logs.length / 2, logs.length / 2, logs.length)
                : ratio(0, cuts.get(1), cuts.get(last), logs.length);
        Verdict verdict = rule.judge(whole);
        // Halves would dilute a slowdown in the latest run that is not yet significant.
        boolean lately = last == 0
                && logs[logs.length - 1] - mean(0, logs.length - 1) > Math.max(Math.log1p(rule.threshold()), 3 * noise);
        return Finding.of(
                id,
                lately && !verdict.blocks() ? Verdict.UNDECIDED : verdict,
                whole,
                logs.length,
                last > 0 ? note : lately ? "the latest run looks slower" : "no change found");
    }

    private void split(int from, int to, List<Integer> cuts) {
        IntStream.range(from + 1, to)
                .boxed()
                .max(Comparator.comparingDouble(
                        at -> Math.abs(mean(at, to) - mean(from, at)) / Math.sqrt(1.0 / (at - from) + 1.0 / (to - at))))
                .filter(at -> isChange(ratio(from, at, at, to)))
                .ifPresent(at -> {
                    split(from, at, cuts);
                    cuts.add(at);
                    split(at, to, cuts);
                });
    }

    private boolean isChange(Ratio ratio) {
        Verdict verdict = rule.judge(ratio);
        return verdict == Verdict.REGRESSION || verdict == Verdict.FASTER;
    }

    private Ratio ratio(int oldFrom, int oldTo, int from, int to) {
        return new Ratio(
                mean(from, to) - mean(oldFrom, oldTo),
                noise * Math.sqrt(1.0 / (oldTo - oldFrom) + 1.0 / (to - from)),
                freedom);
    }

    private double mean(int from, int to) {
        return Statistics.mean(Arrays.copyOfRange(logs, from, to));
    }
}
