package io.resolvent.bench.cli;

import io.resolvent.bench.posing.CrossValidation;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** What is printed of one solve, or of a colour image's three. */
record Answer(
        Status status,
        long iterations,
        long evaluations,
        double seconds,
        double certificate,
        OptionalDouble objective,
        double intercept,
        List<Result> channels,
        double[] dual,
        double[] ray) {
    /** Made anew for each call, since a whole path's solutions might not fit in memory. The channels of a pixel come together. */
    double[] solution() {
        List<double[]> solutions = channels.stream().map(Result::solution).toList();
        if (solutions.size() == 1) {
            return solutions.get(0);
        }
        double[] x = new double[solutions.size() * solutions.get(0).length];
        Arrays.setAll(x, k -> solutions.get(k % solutions.size())[k / solutions.size()]);
        return x;
    }

    /** False for a λ that a cancelled path never reached. */
    boolean wasStarted() {
        return seconds > 0 || !CrossValidation.wasCancelled(status);
    }
    /** The channels' work and objectives add up, and the worst certificate stands for all. */
    static Answer of(List<Result> channels) {
        Result first = channels.get(0);
        return new Answer(
                channels.stream()
                        .map(Result::status)
                        .filter(status -> status != Status.CONVERGED)
                        .findFirst()
                        .orElse(Status.CONVERGED),
                channels.stream().mapToLong(Result::iterations).sum(),
                channels.stream().mapToLong(Result::evaluations).sum(),
                channels.stream()
                                .mapToLong(result -> result.elapsed().toNanos())
                                .sum()
                        / 1e9,
                channels.stream().mapToDouble(Result::certificate).max().orElseThrow(),
                first.objective().isEmpty()
                        ? first.objective()
                        : OptionalDouble.of(channels.stream()
                                .mapToDouble(result -> result.objective().orElse(Double.NaN))
                                .sum()),
                first.intercept(),
                channels,
                first.dual(),
                first.ray());
    }
}
