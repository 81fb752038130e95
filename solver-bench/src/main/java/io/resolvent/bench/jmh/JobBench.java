package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.Lasso;
import io.resolvent.problem.Program;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

/** How long do the jobs take that no family of problems stands for? */
public class JobBench extends OnKernels {
    private static final int SIDE = 6;

    private Lasso lasso;
    private double[] lambdas;
    private Program transport;

    @Setup(Level.Trial)
    public void generate() {
        chooseKernels();
        Instances.Sensing data = Instances.sensing("60x256", 1);
        lasso = Lasso.of(data.matrix(), data.b(), 0).withLambdaRatio(0.05);
        lambdas = lasso.lambdaPath(20);
        // Each of some sources ships at most 2, and each of as many sinks needs at least 1.
        double[] incidence = new double[2 * SIDE * SIDE * SIDE];
        for (int route = 0; route < SIDE * SIDE; route++) {
            incidence[route / SIDE * SIDE * SIDE + route] = 1;
            incidence[(SIDE + route % SIDE) * SIDE * SIDE + route] = 1;
        }
        transport = Program.minimize(
                        Instances.random(1).doubles(SIDE * SIDE, 1, 9).toArray())
                .withBounds(
                        new double[SIDE * SIDE],
                        DoubleStream.generate(() -> 2).limit(SIDE * SIDE).toArray())
                .subjectTo(
                        Matrix.rowMajor(2 * SIDE, SIDE * SIDE, incidence),
                        IntStream.range(0, 2 * SIDE)
                                .mapToDouble(row -> row < SIDE ? 0 : 1)
                                .toArray(),
                        DoubleStream.generate(() -> 2).limit(2 * SIDE).toArray());
    }

    @Benchmark
    public List<Result> path() {
        List<Result> results = Solver.auto().solvePath(lasso, lambdas);
        results.forEach(JobBench::converged);
        return results;
    }

    @Benchmark
    public Result program() {
        return converged(Solver.solve(transport));
    }

    private static Result converged(Result result) {
        if (!result.converged()) {
            throw new IllegalStateException("auto did not converge: " + result);
        }
        return result;
    }
}
