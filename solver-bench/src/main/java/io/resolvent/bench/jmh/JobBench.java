package io.resolvent.bench.jmh;

import io.resolvent.auto.Auto;
import io.resolvent.bench.catalog.Instances;
import io.resolvent.problem.Problem;
import io.resolvent.regression.Lasso;
import io.resolvent.solve.Result;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

/** How long do the jobs take that no family of problems stands for? */
public class JobBench extends OnKernels {

    private Lasso lasso;
    private double[] lambdas;
    private Problem transport;

    @Setup(Level.Trial)
    public void generate() {
        chooseKernels();
        Instances.Sensing data = Instances.sensing("60x256", 1);
        lasso = Lasso.of(data.matrix(), data.b(), 0).withLambdaRatio(0.05);
        lambdas = lasso.lambdaPath(20);
        transport = Instances.transport("6", 1);
    }

    @Benchmark
    public List<Result> path() {
        List<Result> results = Auto.solver().solvePath(lasso, lambdas);
        results.forEach(JobBench::converged);
        return results;
    }

    @Benchmark
    public Result program() {
        return converged(Auto.solve(transport));
    }

    private static Result converged(Result result) {
        if (!result.converged()) {
            throw new IllegalStateException("auto did not converge: " + result);
        }
        return result;
    }
}
