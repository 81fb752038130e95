package io.resolvent.bench.study.run;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.study.Solve;
import io.resolvent.bench.study.Solves;
import io.resolvent.bench.study.plan.PlannedCase;
import io.resolvent.bench.study.store.Journal;
import io.resolvent.bench.study.store.StoredRun;
import io.resolvent.bench.worker.Ending;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.bench.worker.Timing;
import io.resolvent.bench.worker.Worker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Times the solves that met their stopping rule, each setting in turns with those that it is compared with. */
final class Stopwatch implements AutoCloseable {
    /** A fresh JVM needs this long to compile a method and sample it. */
    private static final double LEAST_SECONDS = 3;

    /** The passes over its solves that a group's share should hold: one to warm, and the others to sample. */
    private static final double PASSES = 3;

    private final int forks;
    private final Journal journal;

    private final Worker worker;

    /** The family and the settings that the worker's JVM has run. */
    private List<Object> compiledFor = List.of();

    Stopwatch(Catalog catalog, int forks, Journal journal) {
        // Code that is called a few times in each solve would otherwise be compiled in mid-measurement.
        worker = new Worker(catalog, "-XX:+IgnoreUnrecognizedVMOptions", "-XX:CompileThresholdScaling=0.2");
        this.forks = forks;
        this.journal = journal;
    }

    /** Times a group within its share of the seconds that are left. Without a limit, every solve is timed. */
    void time(PlannedCase planned, List<Solves> group, double share, double left) {
        double seconds = Math.max(share, LEAST_SECONDS);
        // Under a limit, a setting's instances depend on its own cost alone, and on no rival's.
        List<Solves> chosen = group.stream()
                .map(solves -> affordable(
                        solves.solved().where(solve -> !solve.hasTime()), seconds / PASSES / group.size(), left / 2))
                .filter(solves -> !solves.isEmpty())
                .toList();
        if (!chosen.isEmpty() && left >= LEAST_SECONDS) {
            run(planned, chosen, seconds);
        }
    }

    /** From above, since counting tests after every step. */
    private static double cost(Solve solve) {
        return solve.outcome().seconds();
    }

    @Override
    public void close() {
        worker.close();
    }

    /** The first instances that fit in a comfortable pass; at least two, if the longest pass allowed holds them. */
    private static Solves affordable(Solves solves, double comfortable, double longest) {
        List<Solve> kept = new ArrayList<>();
        double pass = 0;
        for (Solve solve : solves.all()) {
            pass += cost(solve);
            if (pass <= (kept.size() < 2 ? longest : comfortable)) {
                kept.add(solve);
            }
        }
        return new Solves(kept);
    }

    /** A JVM that has run other methods or other kinds of problem has compiled its call sites for all of them, so it is not used again. */
    private void run(PlannedCase planned, List<Solves> group, double budget) {
        List<Object> code = List.of(
                planned.on().family(),
                group.stream().map(solves -> solves.first().setting()).toList());
        if (!code.equals(compiledFor)) {
            worker.close();
        }
        compiledFor = code;
        double pass = group.stream()
                .flatMap(solves -> solves.all().stream())
                .mapToDouble(Stopwatch::cost)
                .sum();
        try {
            List<Timing.Timed> results = worker.time(new Timing(
                    planned.on(),
                    group.stream().map(solves -> entry(planned, solves)).toList(),
                    forks,
                    pass,
                    Math.min(budget, Timing.MOST_SECONDS)));
            IntStream.range(0, group.size()).forEach(i -> keep(group.get(i), results.get(i)));
        } catch (Child.Lost lost) {
            if (group.size() > 1) {
                group.forEach(solves -> run(planned, List.of(solves), budget));
                return;
            }
            Outcome failed =
                    Outcome.failed(Ending.of(lost), "it converged once, then failed under JMH: " + lost.getMessage());
            group.get(0).all().forEach(solve -> journal.put(solve.with(failed)));
        }
    }

    private static Timing.Entry entry(PlannedCase planned, Solves solves) {
        TreeMap<Long, Integer> steps = new TreeMap<>();
        solves.all().forEach(solve -> steps.put(solve.seed(), solve.outcome().iterations()));
        double[] marks = solves.first().seed() == planned.seeds().get(0)
                ? solves.first().outcome().curve(Outcome.ITERATIONS)
                : new double[0];
        return new Timing.Entry(
                solves.first().setting(),
                steps,
                Arrays.stream(marks).mapToInt(k -> (int) k).toArray());
    }

    private void keep(Solves solves, Timing.Timed timed) {
        journal.add(timed.result());
        Score score = JmhFiles.score(Path.of(StoredRun.RESULTS), timed.result());
        for (Solve solve : solves.all()) {
            Map<String, double[]> curves = new LinkedHashMap<>(solve.outcome().curves());
            if (solve.seed() == solves.first().seed() && timed.clock().length > 0) {
                curves.put(Outcome.SECONDS, timed.clock());
            }
            journal.put(solve.with(solve.outcome().with(solve.outcome().status(), curves))
                    .with(Solve.Time.of(score, solve.seed(), timed.settled()).byMiddleHalf()));
        }
    }
}
