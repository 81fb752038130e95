package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Handover;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.bench.count.Replay;
import io.resolvent.bench.support.Digest;
import io.resolvent.method.Method;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/**
 * How long does a solve take to reach the family's tolerance? Measurement iteration i solves the instance of seed i, so
 * the raw data pair up by instance, and JMH's error includes the spread between instances. A solve that does not converge is
 * an error, never a time.
 */
public class SolveBench extends OnProblem {
    /** Followed by a setting and a seed, the property in which {@code run} gives the steps that it has counted. Only they are then timed. */
    private static final String COUNTED = "resolvent.steps.";

    @Param("1/2/3/4/5")
    public String seeds;

    private final Map<Long, Consumer<Work>> solves = new HashMap<>();
    private Consumer<Work> solve;
    private int measured;

    public static String propertyOfSteps(String setting, long seed) {
        return COUNTED + Digest.of(setting, Stream.of()) + "." + seed;
    }

    @Setup(Level.Iteration)
    public void nextInstance(IterationParams iteration) {
        String[] all = seeds.split("/", -1);
        long seed = Long.parseLong(all[iteration.getType() == IterationType.WARMUP ? 0 : measured++ % all.length]);
        solve = solves.computeIfAbsent(seed, this::prepare);
    }

    private Consumer<Work> prepare(long seed) {
        Instance instance = instance(seed);
        Method chosen = Handover.received().method(method);
        Integer steps = Integer.getInteger(propertyOfSteps(method, seed));
        if (steps != null || !instance.stop.isCertified()) {
            Replay replay = steps == null ? Replay.counted(instance, chosen) : new Replay(instance, chosen, steps);
            return work -> work.note(replay.steps(), (double) replay.run());
        }
        Solver.Configured solver = instance.solver(chosen);
        return work -> {
            Result result = solver.solve(instance.problem);
            if (!result.converged()) {
                throw new IllegalStateException(method + " did not converge on " + problem + ": " + result);
            }
            work.note(result.iterations(), (double) result.evaluations());
        };
    }

    @Benchmark
    public void solve(Work work) {
        solve.accept(work);
    }
}
