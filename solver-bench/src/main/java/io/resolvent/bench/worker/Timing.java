package io.resolvent.bench.worker;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.jmh.SolveBench;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.timing.LocalSide;
import io.resolvent.bench.timing.Samples;
import io.resolvent.bench.timing.Turns;
import io.resolvent.kernel.KernelPath;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * JMH runs for the {@link Worker}.
 *
 * @param instances how many each run goes through, one in each iteration
 * @param forks with 0, the runs take turns in the worker
 * @param pass about how many seconds all runs take for one solve of each instance
 * @param budget the seconds to spend, warm-up included
 */
public record Timing(List<Run> runs, int instances, int forks, double pass, double budget) {
    /** Narrow enough that five instances give a method against itself an interval within 5%. */
    private static final double HALF_WIDTH = 0.015;

    private static final Duration STRETCH = Duration.ofMillis(100);
    private static final int SLICE_MILLISECONDS = 2;

    /** The benchmarks that match a pattern, at one set of parameters. */
    public record Run(String benchmarks, Map<String, String> params) {}

    /** JMH's own JSON, and whether the figures are to be trusted. */
    public record Timed(List<JsonNode> results, boolean settled) {}

    public static Timing ofSolves(
            String problem,
            String size,
            List<String> methods,
            List<Long> seeds,
            int forks,
            double pass,
            double budget) {
        String all = seeds.stream().map(String::valueOf).collect(Collectors.joining("/"));
        String kernels = KernelPath.active().toString();
        Function<String, Run> run = method -> new Run(
                Pattern.quote(SolveBench.class.getName()),
                Map.of("kernels", kernels, "problem", problem, "size", size, "method", method, "seeds", all));
        return new Timing(methods.stream().map(run).toList(), seeds.size(), forks, pass, budget);
    }

    /** A JVM has one kernel path, so these always fork. */
    public static Timing ofKernels(List<String> sizes) {
        return new Timing(
                sizes.stream()
                        .flatMap(size -> Stream.of(KernelPath.active(), KernelPath.SCALAR)
                                .distinct()
                                .map(path -> new Run(
                                        "MatrixBench\\.(multiply|gradient)$",
                                        Map.of("kernels", path.toString(), "size", size))))
                        .toList(),
                3,
                1,
                0,
                600);
    }

    /** After this long the runs count as hung. */
    Duration patience() {
        return seconds(budget + (1 + forks) * (30 * runs.size() + 20 * pass));
    }

    private static Duration seconds(double value) {
        return Duration.ofMillis((long) (1000 * value));
    }

    public Timed run() throws RunnerException {
        // The gate, or another shard, may be running beside this.
        System.setProperty("jmh.ignoreLock", "true");
        return forks == 0 ? inTurns() : forked();
    }

    private Timed inTurns() {
        List<LocalSide> sides = runs.stream()
                .map(run -> new LocalSide(options(run).measurementTime(TimeValue.milliseconds(SLICE_MILLISECONDS))))
                .toList();
        try {
            long began = System.nanoTime();
            Turns turns = new Turns(sides, instances);
            // SolvesFile too long to repeat have warmed their code while they were counted.
            turns.warm(STRETCH, seconds(pass < budget / 6 ? budget / 2 : 0), false);
            Samples samples = turns.sample(4, HALF_WIDTH, seconds(budget).minusNanos(System.nanoTime() - began));
            return new Timed(
                    sides.stream()
                            .map(side -> side.result(samples.rounds().size()))
                            .toList(),
                    Turns.haveSettled(samples));
        } finally {
            sides.forEach(LocalSide::close);
        }
    }

    private Timed forked() throws RunnerException {
        List<RunResult> results = new ArrayList<>();
        boolean slow = pass > instances * runs.size();
        for (Run run : runs) {
            results.addAll(new Runner(options(run)
                            .forks(forks)
                            .warmupIterations(slow ? 1 : 7)
                            .warmupTime(TimeValue.milliseconds(200))
                            .measurementIterations(instances * (slow ? 1 : 3))
                            .measurementTime(TimeValue.milliseconds(20))
                            .build())
                    .run());
        }
        return new Timed(JmhFiles.toJson(results).valueStream().toList(), true);
    }

    private static ChainedOptionsBuilder options(Run run) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(run.benchmarks())
                .jvmArgs(Child.inheritedFlags().toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        run.params().forEach(options::param);
        return options;
    }
}
