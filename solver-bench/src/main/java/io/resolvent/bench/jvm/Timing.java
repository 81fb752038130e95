package io.resolvent.bench.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.jmh.SolveBench;
import io.resolvent.kernel.KernelPath;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * JMH runs for the {@link Worker}.
 *
 * @param forks with 0, the runs take turns by iteration in the worker, which the untimed solves have warmed, so that the machine's drift hits them alike
 * @param patience the seconds after which they count as hung
 */
public record Timing(List<Run> runs, int forks, int warmUps, double patience) {
    /** The benchmarks that match a pattern, at one set of parameters. */
    public record Run(String benchmarks, Map<String, String> params, int measurements) {}

    /** Lets one iteration run at a time, in the order of arrival. */
    public static final class Turn implements InternalProfiler {
        private static final Semaphore TURN = new Semaphore(1, true);

        @Override
        public String getDescription() {
            return "Takes turns with the other runs in this JVM";
        }

        @Override
        public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
            TURN.acquireUninterruptibly();
        }

        @Override
        public List<Result<?>> afterIteration(
                BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
            TURN.release();
            return List.of();
        }
    }

    /** Times each method on the instances that it solved, one in each measurement iteration. */
    public static Timing ofSolves(String problem, String size, Map<String, List<Outcome>> solved, int forks) {
        double slowest = solved.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Outcome::seconds)
                .max()
                .orElse(0);
        List<Run> runs = new ArrayList<>();
        solved.forEach((method, outcomes) -> {
            String seeds = outcomes.stream()
                    .map(outcome -> Long.toString(outcome.seed()))
                    .collect(Collectors.joining("/"));
            int passes = (slowest < 0.1 ? 3 : 1) * (outcomes.size() == 1 && slowest < 1 ? 3 : 1);
            runs.add(new Run(
                    Pattern.quote(SolveBench.class.getName()),
                    Map.of(
                            "kernels",
                            KernelPath.active().toString(),
                            "problem",
                            problem,
                            "size",
                            size,
                            "method",
                            method,
                            "seeds",
                            seeds),
                    passes * outcomes.size()));
        });
        int warmUps = forks == 0 ? (slowest > 1 ? 0 : slowest > 0.1 ? 1 : 2) : slowest > 2 ? 1 : 8;
        return new Timing(runs, forks, warmUps, (1 + forks) * runs.size() * (30 + 50 * slowest));
    }

    /** A JVM has one kernel path, so these always fork. */
    public static Timing ofKernels(List<String> sizes) {
        List<Run> runs = sizes.stream()
                .flatMap(size -> Stream.of(KernelPath.active(), KernelPath.SCALAR)
                        .distinct()
                        .map(path -> new Run(
                                "MatrixBench\\.(multiply|gradient)$",
                                Map.of("kernels", path.toString(), "size", size),
                                10)))
                .toList();
        return new Timing(runs, 1, 7, 600);
    }

    /** Returns JMH's own JSON, on one line. */
    public String run() throws InterruptedException, ExecutionException {
        // The gate, or another shard, may be running beside this.
        System.setProperty("jmh.ignoreLock", "true");
        ExecutorService threads = Executors.newFixedThreadPool(forks == 0 ? runs.size() : 1);
        List<Future<Collection<RunResult>>> pending =
                runs.stream().map(run -> threads.submit(() -> measure(run))).toList();
        threads.shutdown();
        List<RunResult> results = new ArrayList<>();
        for (Future<Collection<RunResult>> one : pending) {
            results.addAll(one.get());
        }
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(json, true, UTF_8))
                .writeOut(results);
        return json.toString(UTF_8).replaceAll("[\r\n]", "");
    }

    private Collection<RunResult> measure(Run run) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(run.benchmarks())
                .forks(forks)
                .warmupIterations(warmUps)
                .warmupTime(TimeValue.milliseconds(200))
                .measurementIterations(run.measurements())
                .measurementTime(TimeValue.milliseconds(20))
                .addProfiler(Turn.class.getName())
                .jvmArgs(Child.inheritedFlags().toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        run.params().forEach(options::param);
        return new Runner(options.build()).run();
    }
}
