package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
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
        instance = instance(
                Long.parseLong(all[iteration.getType() == IterationType.WARMUP ? 0 : measured++ % all.length]));
        Catalog catalog = Catalog.current();
        solver = Solver.using(catalog.method(method))
                .tolerance(catalog.family(problem).tolerance());
    }

    @Benchmark
    public Result solve(Work work) {
        Result result = solver.solve(instance);
        if (!result.converged()) {
            throw new IllegalStateException(method + " did not converge on " + problem + ": " + result);
        }
        work.iterations = work.share * result.iterations();
        work.evaluations = work.share * result.evaluations();
        return result;
    }
}
