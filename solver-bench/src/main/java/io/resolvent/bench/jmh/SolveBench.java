package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Progress;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/**
 * How long does a solve take to reach the family's tolerance? Measurement iteration i solves the instance of seed i, so
 * the raw data pair up by instance. A solve that does not converge is an error, never a time.
 */
public class SolveBench extends OnProblem {
    @Param("1/2/3/4/5")
    public String seeds;

    private Problem instance;
    private Solver.Configured solver;
    private int measured;

    /** Under a user's rule, each seed's steps are counted once. So the rule's own test, such as the error, is not timed. */
    private final Map<Long, Solver.Configured> solvers = new HashMap<>();

    private boolean mustConverge;

    /** The work of one solve. JMH sums these counters over iterations and forks, so each holds its share of the mean. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Work {
        public double iterations;
        public double evaluations;
        private double share;

        @Setup(Level.Iteration)
        public void weigh(BenchmarkParams run) {
            share = 1.0 / (run.getMeasurement().getCount() * Math.max(1, run.getForks()) * run.getThreads());
        }
    }

    @Setup(Level.Iteration)
    public void nextInstance(IterationParams iteration) {
        String[] all = seeds.split("/", -1);
        long seed = Long.parseLong(all[iteration.getType() == IterationType.WARMUP ? 0 : measured++ % all.length]);
        instance = instance(seed);
        solver = solvers.computeIfAbsent(seed, this::configure);
    }

    private Solver.Configured configure(long seed) {
        Instance exercise = new Instance(problem, size, seed, instance);
        Solver.Configured configured = exercise.solver(Catalog.current().method(method));
        mustConverge = exercise.spec.stop().isCertified();
        if (mustConverge) {
            return configured;
        }
        Predicate<Progress> rule = exercise.rule();
        Result counted = configured
                .observe(progress -> {
                    if (rule.test(progress)) {
                        progress.stop();
                    }
                })
                .solve(instance);
        if (counted.status() != Status.STOPPED) {
            throw new IllegalStateException(method + " did not meet the stopping rule on " + problem + ": " + counted);
        }
        return configured.maxIterations(counted.iterations());
    }

    @Benchmark
    public Result solve(Work work) {
        Result result = solver.solve(instance);
        if (mustConverge && !result.converged()) {
            throw new IllegalStateException(method + " did not converge on " + problem + ": " + result);
        }
        work.iterations = work.share * result.iterations();
        work.evaluations = work.share * result.evaluations();
        return result;
    }
}
