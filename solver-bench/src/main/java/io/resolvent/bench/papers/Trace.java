package io.resolvent.bench.papers;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A run stopped by a paper's own test instead of a certificate. */
record Trace(
        double count, long evaluations, List<double[]> errors, List<double[]> path, double[] last, double[] answer) {
    private static final int MOST_ITERATIONS = 300_000;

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
        Result result = Solver.using(method)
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
        return new Trace(
                result.status() == Status.STOPPED ? result.iterations() : Double.NaN,
                result.evaluations(),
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

    static double distance(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }
        return Math.sqrt(sum);
    }

    /** A function on [0, 1] at 200 midpoints, scaled so that the Euclidean norm is that of L². */
    static double[] sample(DoubleUnaryOperator function) {
        return IntStream.range(0, 200)
                .mapToDouble(i -> function.applyAsDouble((i + 0.5) / 200) / Math.sqrt(200))
                .toArray();
    }

    static List<Method> methods(String... specs) {
        return Arrays.stream(specs).map(Catalog.current()::method).toList();
    }
}
