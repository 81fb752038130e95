package io.resolvent.bench.papers;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Literature;
import io.resolvent.bench.support.Waits;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A run stopped by a paper's own test instead of a certificate. */
record Trace(
        double count,
        long evaluations,
        double seconds,
        List<double[]> errors,
        List<double[]> path,
        double[] last,
        double[] answer) {
    private static final int MOST_ITERATIONS = 300_000;
    private static final double ENOUGH_SECONDS = Waits.seconds(0.03);
    /** Functions in L² are taken at this many points. */
    static final int GRID = 200;

    /** A paper's measure of error, from the previous and the new iterate. */
    interface Measure {
        double of(double[] before, double[] after);
    }

    static Trace of(
            Method method, Problem problem, double[] previous, double[] start, Measure error, double tolerance) {
        List<double[]> errors = new ArrayList<>();
        List<double[]> path = new ArrayList<>(List.of(start));
        double[][] last = {start};
        double[] decade = {Double.POSITIVE_INFINITY};
        // The method gets an oracle of its own, so that it is not charged for the solver's checks.
        CachingOracle own = new CachingOracle(problem, start, previous, 0);
        Result result = Solver.using(judge -> method.start(own))
                .tolerance(0)
                .maxIterations(MOST_ITERATIONS)
                .startingAt(start)
                .previous(previous)
                .observe(progress -> {
                    double[] x = progress.iterate();
                    double value = error.of(last[0], x);
                    last[0] = x;
                    int k = progress.iteration();
                    if (value > 0 && (value <= tolerance || value < decade[0] || k % (1 + k / 100) == 0)) {
                        decade[0] = Math.min(decade[0], Math.pow(10, Math.floor(Math.log10(value))));
                        errors.add(new double[] {k, value});
                        if (x.length <= 3) {
                            path.add(x);
                        }
                    }
                    if (value <= tolerance) {
                        progress.stop();
                    }
                })
                .solve(problem);
        // The same steps again, with no observer, so that measuring the error is not timed.
        Solver.Configured bare = Solver.using(method)
                .tolerance(0)
                .maxIterations(result.iterations())
                .startingAt(start)
                .previous(previous);
        return new Trace(
                result.status() == Status.STOPPED ? result.iterations() : Double.NaN,
                own.model().evaluations(),
                processorSeconds(() -> bare.solve(problem)),
                errors,
                path,
                last[0],
                result.solution());
    }

    static List<Trace> of(
            List<? extends Method> methods,
            Problem problem,
            double[] previous,
            double[] start,
            Measure error,
            double tolerance) {
        return methods.parallelStream()
                .map(method -> of(method, problem, previous, start, error, tolerance))
                .toList();
    }

    /** The first iteration whose error was below a power of ten. */
    double firstBelow(double power) {
        return errors.stream()
                .filter(point -> point[1] < power)
                .mapToDouble(point -> point[0])
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Of this thread, as the papers' CPU columns are. A brief run is the least of several, the first of which are not yet compiled. */
    private static double processorSeconds(Runnable run) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        double least = Double.POSITIVE_INFINITY;
        for (double spent = 0; spent < ENOUGH_SECONDS; ) {
            long began = threads.getCurrentThreadCpuTime();
            run.run();
            double seconds = (threads.getCurrentThreadCpuTime() - began) / 1e9;
            least = seconds > 0 ? Math.min(least, seconds) : least;
            spent += seconds;
        }
        return least;
    }

    static double[] sample(DoubleUnaryOperator function) {
        return Literature.sample(GRID, function);
    }

    static List<Method> methods(String... specs) {
        return Arrays.stream(specs).map(Catalog.builtIn()::method).toList();
    }
}
