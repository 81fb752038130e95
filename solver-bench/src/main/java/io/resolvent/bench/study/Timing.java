package io.resolvent.bench.study;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.data.Json;
import io.resolvent.bench.jmh.SolveBench;
import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.jvm.Outcome;
import io.resolvent.bench.jvm.Scratch;
import io.resolvent.kernel.KernelPath;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH, and returns its own JSON. */
final class Timing {
    /** What a fork takes to start, warm up and measure quick solves. */
    static final double SECONDS_PER_FORK = 1.9;

    private Timing() {}

    /** Times the instances that converged, one in each measurement iteration. */
    static JsonNode solves(Study.Trial trial, int forks) throws RunnerException {
        List<Outcome> solved = trial.solved();
        double slowest = solved.stream().mapToDouble(Outcome::seconds).max().orElse(0);
        return run(
                new OptionsBuilder()
                        .include(Pattern.quote(SolveBench.class.getName()))
                        .param("kernels", KernelPath.active().toString())
                        .param("problem", trial.problem())
                        .param("size", trial.size())
                        .param("method", trial.method())
                        .param(
                                "seeds",
                                solved.stream()
                                        .map(outcome -> Long.toString(outcome.seed()))
                                        .collect(Collectors.joining("/")))
                        .forks(forks)
                        .warmupIterations(slowest > 1 ? 1 : 3)
                        .measurementIterations(solved.size() > 1 ? solved.size() : 3),
                60 + 10 * forks * solved.size() * slowest);
    }

    static JsonNode kernels(List<String> sizes) throws RunnerException {
        String[] paths =
                KernelPath.active() == KernelPath.VECTOR ? new String[] {"vector", "scalar"} : new String[] {"scalar"};
        return run(
                new OptionsBuilder()
                        .include("MatrixBench\\.(multiply|gradient)$")
                        .param("kernels", paths)
                        .param("size", sizes.toArray(String[]::new))
                        .warmupIterations(3)
                        .measurementIterations(3),
                600);
    }

    private static JsonNode run(ChainedOptionsBuilder options, double patienceSeconds) throws RunnerException {
        // The gate, or another shard, may be running beside this.
        System.setProperty("jmh.ignoreLock", "true");
        Thread watchdog = new Thread(() -> killForksAfter(patienceSeconds));
        watchdog.setDaemon(true);
        watchdog.start();
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.resolve("results.json");
            new Runner(options.warmupTime(TimeValue.milliseconds(270))
                            .measurementTime(TimeValue.milliseconds(80))
                            .jvmArgs(Child.inheritedFlags().toArray(String[]::new))
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .resultFormat(ResultFormatType.JSON)
                            .result(file.toString())
                            .build())
                    .run();
            return Json.parse(file, Json.text(file));
        } finally {
            watchdog.interrupt();
        }
    }

    /** JMH's own timeout only interrupts, which a plug-in can ignore. */
    private static void killForksAfter(double seconds) {
        try {
            Thread.sleep((long) (1000 * seconds));
            ProcessHandle.current()
                    .children()
                    .filter(child -> child.info().commandLine().orElse("").contains("ForkedMain"))
                    .forEach(ProcessHandle::destroyForcibly);
        } catch (InterruptedException finished) {
            Thread.currentThread().interrupt();
        }
    }
}
