package io.resolvent.bench.cli;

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
        double[] solution,
        double[] dual,
        double[] ray) {
    /** The channels of a pixel come together. Their work and objectives add up, and the worst certificate stands for all. */
    static Answer of(List<Result> channels) {
        Result first = channels.get(0);
        List<double[]> solutions = channels.stream().map(Result::solution).toList();
        double[] x = new double[solutions.size() * solutions.get(0).length];
        Arrays.setAll(x, k -> solutions.get(k % solutions.size())[k / solutions.size()]);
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
                x,
                first.dual(),
                first.ray());
    }
}
