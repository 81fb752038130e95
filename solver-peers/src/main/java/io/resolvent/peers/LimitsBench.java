package io.resolvent.peers;

import io.resolvent.auto.Auto;
import io.resolvent.bench.results.Table;
import io.resolvent.internal.Deadline;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.method.DouglasRachford;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.Inclusion;
import io.resolvent.program.Program;
import io.resolvent.regression.Lasso;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures how long each stage of a solve runs on after a time limit and after an interrupt, on inputs that need ten
 * seconds or more. With the argument "whole" it also runs each to its end, or for 15 s, to show that.
 */
public final class LimitsBench {
    private static final Duration LIMIT = Duration.ofSeconds(2);
    private static final Duration WHOLE = Duration.ofSeconds(15);

    private LimitsBench() {}

    /** Makes the input, untimed, and returns the work. */
    private interface Stage extends Supplier<Function<Solver.Configured, Status>> {}

    public static void main(String[] arguments) throws InterruptedException {
        Map<String, Stage> stages = new LinkedHashMap<>();
        stages.put("norm of a matrix-free map", LimitsBench::norm);
        stages.put("ordering and sparse factor", LimitsBench::sparseProgram);
        stages.put("dense factor", LimitsBench::denseFactor);
        stages.put("convexity test", LimitsBench::convexity);
        stages.put("Gram matrix of a resolvent", LimitsBench::gramOfAResolvent);
        stages.put("Gram matrix and factor of a support", () -> regression(6000, 5000, 0, 1));
        stages.put("path", () -> regression(4000, 8000, 1e-4, 100));
        Table table = new Table(
                "Seconds of running on after " + LIMIT.toSeconds() + " s",
                "Stage",
                "Time limit",
                "Interrupt",
                "Seconds needed");
        for (Map.Entry<String, Stage> entry : stages.entrySet()) {
            Stage stage = entry.getValue();
            double whole = List.of(arguments).contains("whole") ? seconds(stage, WHOLE, false) : Double.NaN;
            table.add(
                    entry.getKey(),
                    Table.number("%.2f", seconds(stage, LIMIT, false) - (double) LIMIT.toSeconds()),
                    Table.number("%.2f", seconds(stage, LIMIT, true) - (double) LIMIT.toSeconds()),
                    whole >= WHOLE.toSeconds() ? "over " + WHOLE.toSeconds() : Table.number("%.1f", whole));
        }
        System.out.print(table.text());
    }

    /** The limit is set for the thread, as the command line sets it. */
    private static double seconds(Stage stage, Duration limit, boolean interrupts) throws InterruptedException {
        Function<Solver.Configured, Status> work = stage.get();
        Thread thread = new Thread(() -> {
            Deadline.set(interrupts ? Deadline.NEVER : Deadline.after(limit.toNanos()));
            System.err.println(work.apply(Auto.solver().tolerance(1e-12)));
        });
        long began = System.nanoTime();
        thread.start();
        thread.join(limit.toMillis());
        if (interrupts) {
            thread.interrupt();
        }
        thread.join();
        return (System.nanoTime() - began) / 1e9;
    }

    private static double[] noise(int length) {
        return new SplittableRandom(length).doubles(length, -1, 1).toArray();
    }

    private static Function<Solver.Configured, Status> norm() {
        LinearMap map = LinearMap.convolution(noise(4000), 500_000);
        return solver -> solver.solve(Inclusion.leastSquares(Prox.l1(1), map, noise(map.rows())))
                .status();
    }

    /** A random pattern, whose factor fills in. It has a unit diagonal, and is convex but not diagonally dominant. */
    private static Matrix expander(int n) {
        int pairs = 8 * n;
        int[] from = new SplittableRandom(1).ints(pairs, 0, n).toArray();
        int[] to = new SplittableRandom(2).ints(pairs, 0, n).toArray();
        int[] rows = Stream.of(from, to, IntStream.range(0, n).toArray())
                .flatMapToInt(Arrays::stream)
                .toArray();
        int[] columns = Stream.of(to, from, IntStream.range(0, n).toArray())
                .flatMapToInt(Arrays::stream)
                .toArray();
        return Matrix.sparse(
                n,
                n,
                rows,
                columns,
                IntStream.range(0, rows.length)
                        .mapToDouble(k -> k < 2 * pairs ? 0.1 : 1)
                        .toArray());
    }

    private static Function<Solver.Configured, Status> sparseProgram() {
        Matrix m = expander(14_000);
        return solver -> Solver.using(DouglasRachford.plain())
                .solve(Inclusion.complementarity(m, noise(m.rows())))
                .status();
    }

    private static Function<Solver.Configured, Status> convexity() {
        Matrix q = expander(14_000);
        return solver ->
                solver.solve(Program.minimize(noise(q.rows())).withQuadratic(q)).status();
    }

    private static Function<Solver.Configured, Status> denseFactor() {
        int n = 6000;
        Resolvent resolvent = Prox.monotone(Matrix.rowMajor(n, n, noise(n * n)));
        return solver ->
                solver.startingAt(noise(n)).solve(Inclusion.of(resolvent)).status();
    }

    private static Function<Solver.Configured, Status> gramOfAResolvent() {
        Lasso problem = Lasso.of(Matrix.rowMajor(3000, 4000, noise(12_000_000)), noise(3000), 1);
        return solver -> Solver.using(DouglasRachford.plain()).solve(problem).status();
    }

    private static Function<Solver.Configured, Status> regression(int m, int n, double ratio, int length) {
        Lasso problem =
                Lasso.of(Matrix.columnMajor(m, n, noise(m * n)), noise(m), 0).withLambdaRatio(ratio);
        double[] lambdas = length == 1 ? new double[] {problem.lambda()} : problem.lambdaPath(length);
        return solver -> solver.solvePath(problem, lambdas).get(length - 1).status();
    }
}
