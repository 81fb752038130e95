package io.resolvent.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.SolverType;
import io.resolvent.auto.Auto;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.posing.CrossValidation;
import io.resolvent.bench.posing.Folds;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.posing.RegressionData;
import io.resolvent.bench.support.Require;
import io.resolvent.linear.Matrix;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import io.resolvent.solve.Result;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The Java sides of scripts/peers-paths. Its arguments are the loss and the files of a matrix, a target and the lambdas. Each
 * line names a job, and is answered with its seconds and then its objectives, or its errors if it cross-validates.
 */
public final class RegressionServer {
    private final Inputs inputs = new Inputs(Dialect.DETECT, note -> {});
    private final String[] files;
    private final boolean logistic;
    private final Matrix a;
    private final double[] b;
    private final double[] lambdas;

    private RegressionServer(String[] arguments) {
        files = arguments;
        logistic = arguments[0].equals("logistic");
        a = inputs.matrix(Path.of(arguments[1]));
        b = inputs.vector(Path.of(arguments[2]), a.rows());
        lambdas = inputs.vector(
                Path.of(arguments[3]), inputs.matrix(Path.of(arguments[3])).rows());
    }

    public static void main(String[] arguments) throws IOException {
        RegressionServer server = new RegressionServer(arguments);
        Map<String, Supplier<double[]>> jobs = new HashMap<>();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            Supplier<double[]> job = jobs.computeIfAbsent(line, name -> server.prepare(name.split(" ", -1)));
            long began = System.nanoTime();
            double[] figures = job.get();
            System.out.println((System.nanoTime() - began) / 1e9 + " "
                    + Arrays.stream(figures).mapToObj(Double::toString).collect(Collectors.joining(" ")));
        }
    }

    private Supplier<double[]> prepare(String[] words) {
        return switch (words[0]) {
            case "auto" -> () -> path(Double.parseDouble(words[1]));
            case "cv" -> crossValidation(Path.of(words[1]));
            default -> liblinear(Double.parseDouble(words[1]));
        };
    }

    private double[] path(double tolerance) {
        List<Result> path = Auto.solver()
                .tolerance(tolerance)
                .solvePath(logistic ? Logistic.of(a, b, 0) : Lasso.of(a, b, 0), lambdas);
        Require.that(path.stream().allMatch(Result::converged), "auto did not converge");
        return path.stream()
                .mapToDouble(result -> result.objective().orElseThrow())
                .toArray();
    }

    /** With the path on all rows, which cv.glmnet also fits. */
    private Supplier<double[]> crossValidation(Path foldsFile) {
        Map<String, String> options =
                Map.of("--data", files[1], "--target", files[2], "--intercept", "", "--standardize", "");
        RegressionData read =
                RegressionData.read(new ProblemFiles(Kind.named(files[0]), options, Dialect.DETECT, 1, 1e-6), inputs);
        Folds folds = Folds.given(inputs.vector(foldsFile, a.rows()), 10);
        return () -> {
            Require.that(
                    Auto.solver().solvePath(read.problem(read.data(), 1), lambdas).stream()
                            .allMatch(Result::converged),
                    "auto did not converge");
            return CrossValidation.of(read, Auto.solver(), lambdas, folds, 1).errors();
        };
    }

    /** Gives the coefficients, from which the script takes the objective outside the time. */
    private Supplier<double[]> liblinear(double tolerance) {
        List<List<Feature>> rows = IntStream.range(0, a.rows())
                .<List<Feature>>mapToObj(i -> new ArrayList<>())
                .toList();
        a.forEachEntry((i, j, value) -> rows.get(i).add(new FeatureNode(j + 1, value)));
        de.bwaldvogel.liblinear.Problem problem = new de.bwaldvogel.liblinear.Problem();
        problem.l = a.rows();
        problem.n = a.columns();
        problem.bias = -1;
        problem.y = b;
        problem.x = rows.stream().map(row -> row.toArray(Feature[]::new)).toArray(Feature[][]::new);
        Linear.disableDebugOutput();
        return () -> Linear.train(problem, new Parameter(SolverType.L1R_LR, 1 / lambdas[0], tolerance))
                .getFeatureWeights();
    }
}
