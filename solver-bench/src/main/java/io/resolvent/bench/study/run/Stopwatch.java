package io.resolvent.bench.study.run;

import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.bench.process.Child;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.plan.Plan;
import io.resolvent.bench.study.store.Journal;
import io.resolvent.bench.worker.Job;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.bench.worker.Timing;
import io.resolvent.bench.worker.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times a cell's solves that met their stopping rule, each method in turns with those that it is compared with. */
record Stopwatch(Plan.Cell cell, int forks, Worker worker, Journal journal) {
    private static final double LEAST_SECONDS = 1.2;
    private static final double MOST_SECONDS = 6;

    /** Times a group within the seconds given, if it can; without a limit, on every instance. */
    void time(List<Study.Trial> group, double share, double left) {
        List<Study.Trial> solved = group.stream()
                .filter(trial -> !trial.solved().isEmpty() && !journal.isTimed(trial))
                .toList();
        if (solved.isEmpty() || left < LEAST_SECONDS) {
            return;
        }
        List<Study.Trial> together = new ArrayList<>(solved);
        while (commonSeeds(together).isEmpty()) {
            together.remove(Collections.min(
                    together, Comparator.comparingInt(trial -> trial.solved().size())));
        }
        double budget = Math.max(LEAST_SECONDS, Math.min(share, MOST_SECONDS));
        List<Long> seeds = affordable(together, Double.isFinite(left) ? budget / 6 : left, left / 2);
        if (!seeds.isEmpty()) {
            double pass =
                    seeds.stream().mapToDouble(seed -> cost(together, seed)).sum();
            run(
                    together,
                    Timing.ofSolves(
                            cell.problem(),
                            cell.size(),
                            together.stream().map(Study.Trial::method).toList(),
                            seeds,
                            forks,
                            pass,
                            Math.max(budget, Math.min(share, Math.min(2.5 * pass, 30)))));
        }
        if (!Double.isFinite(left)) {
            time(solved.stream().filter(trial -> !together.contains(trial)).toList(), share, left);
        }
    }

    private List<Long> commonSeeds(List<Study.Trial> trials) {
        return cell.seeds().stream()
                .filter(seed -> Double.isFinite(cost(trials, seed)))
                .toList();
    }

    private static double cost(List<Study.Trial> trials, long seed) {
        return trials.stream()
                .mapToDouble(trial -> trial.solved().stream()
                        .filter(outcome -> outcome.seed() == seed)
                        .mapToDouble(Outcome::seconds)
                        .findFirst()
                        .orElse(POSITIVE_INFINITY))
                .sum();
    }

    /** The cheapest instances that fit in a comfortable pass; at least two, if the longest pass allowed holds them. */
    private List<Long> affordable(List<Study.Trial> trials, double comfortable, double longest) {
        List<Long> seeds = new ArrayList<>();
        double pass = 0;
        for (long seed : commonSeeds(trials).stream()
                .sorted(Comparator.comparingDouble(other -> cost(trials, other)))
                .toList()) {
            pass += cost(trials, seed);
            if (pass <= (seeds.size() < 2 ? longest : comfortable)) {
                seeds.add(seed);
            }
        }
        return seeds.stream().sorted().toList();
    }

    private void run(List<Study.Trial> trials, Timing timing) {
        try {
            Timing.Timed timed = worker.time(timing);
            journal.add(timed.results());
            trials.forEach(trial -> journal.put(new Study.Trial(
                    trial.problem(), trial.size(), trial.method(), trial.outcomes(), !timed.settled())));
        } catch (Child.Lost e) {
            if (trials.size() > 1) {
                trials.forEach(trial -> time(List.of(trial), timing.budget(), POSITIVE_INFINITY));
                return;
            }
            journal.put(new Study.Trial(
                    cell.problem(),
                    cell.size(),
                    trials.get(0).method(),
                    cell.seeds().stream()
                            .map(seed -> Outcome.failed(
                                    seed,
                                    e.hung() ? "never-returned" : "threw",
                                    "it converged once, then failed under JMH: " + e.getMessage()))
                            .toList(),
                    false));
        }
    }

    /** A solve this brief may have been counted before its code was compiled. */
    private static final double BRIEF_SECONDS = 0.05;

    /** Takes the seconds of a trial's curve again, now that the JVM is warm and has the machine to itself. */
    void clock(Study.Trial trial, boolean hasTime) {
        Outcome first = trial.outcomes().get(0);
        if (first.iterations() == 0 || (!hasTime && first.seconds() > BRIEF_SECONDS)) {
            return;
        }
        Outcome again = worker.run(new Job(
                cell.problem(),
                cell.size(),
                first.seed(),
                trial.method(),
                first.iterations(),
                1 + 2 * first.seconds(),
                Job.Detail.CLOCK));
        int[] marks = Arrays.stream(first.curve(Outcome.ITERATIONS))
                .mapToInt(k -> Arrays.binarySearch(again.curve(Outcome.ITERATIONS), k))
                .toArray();
        if (Arrays.stream(marks).allMatch(mark -> mark >= 0)) {
            Map<String, double[]> curves = new LinkedHashMap<>(first.curves());
            curves.put(
                    Outcome.SECONDS,
                    Arrays.stream(marks)
                            .mapToDouble(mark -> again.curve(Outcome.SECONDS)[mark])
                            .toArray());
            List<Outcome> outcomes = new ArrayList<>(trial.outcomes());
            outcomes.set(0, first.with(first.status(), curves));
            journal.put(trial.with(outcomes));
        }
    }
}
