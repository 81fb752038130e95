package io.resolvent.tests.problem;

import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.layouts;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.times;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.linear.Matrix;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import io.resolvent.regression.Regression;
import io.resolvent.solve.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paths are screened, compressed and carried over, so each point's gap is taken again here, in plain loops on the whole matrix. */
class PathTest {
    private static double[] derivatives(double[] scores, double[] b, boolean logistic) {
        return each(b.length, i -> logistic ? -b[i] / (1 + Math.exp(b[i] * scores[i])) : scores[i] - b[i]);
    }

    private static double[] scores(Matrix a, Result result) {
        double[] x = result.solution();
        double[] scores = each(a.rows(), i -> result.intercept());
        a.forEachEntry((i, j, value) -> scores[i] += value * x[j]);
        return scores;
    }

    static double[] gradient(Matrix a, double[] b, Result result, boolean logistic) {
        double[] derivatives = derivatives(scores(a, result), b, logistic);
        double[] gradient = new double[a.columns()];
        a.forEachEntry((i, j, value) -> gradient[j] += value * derivatives[i]);
        return gradient;
    }

    private static void assertCertified(
            Matrix a, double[] b, boolean logistic, double lambda, Result result, double tolerance) {
        double[] scores = scores(a, result);
        double[] derivatives = derivatives(scores, b, logistic);
        double s = Math.min(
                1,
                lambda
                        / Arrays.stream(gradient(a, b, result, logistic))
                                .map(Math::abs)
                                .max()
                                .orElseThrow());
        double primal = lambda * Arrays.stream(solved(result)).map(Math::abs).sum();
        double dual = 0;
        for (int i = 0; i < b.length; i++) {
            double p = s * Math.abs(derivatives[i]);
            primal += logistic ? Math.log1p(Math.exp(-b[i] * scores[i])) : derivatives[i] * derivatives[i] / 2;
            dual -= logistic ? p * Math.log(p) + (1 - p) * Math.log1p(-p) : p * p / 2 + s * derivatives[i] * b[i];
        }
        assertEquals(primal, result.objective().orElseThrow(), 0.1 * tolerance * primal);
        assertTrue(
                primal - dual <= 1.01 * tolerance * primal, "the gap is " + (primal - dual) / primal + " at " + lambda);
    }

    @ParameterizedTest
    @CsvSource({
        // Rows, columns, share of entries, logistic, decades between the columns' units, noise, last λ over λ_max.
        "70, 900, 1, false, 0, 0.1, 0.01",
        "70, 900, 1, false, 4, 0.1, 0.001",
        "70, 900, 1, true, 0, 1, 0.02",
        "70, 900, 1, true, 3, 1, 0.01",
        "300, 1500, 0.03, false, 1, 0.1, 0.02",
        "300, 1500, 0.03, true, 1, 0.1, 0.05",
        "3000, 30, 1, false, 0, 0.1, 1e-4",
        "3000, 30, 1, false, 5, 1e-6, 1e-7",
        "9000, 30, 0.3, false, 2, 0.1, 1e-4",
        "3000, 60, 1, true, 2, 1, 1e-3"
    })
    void everyPointIsCertifiedOnTheWholeProblem(
            int m, int n, double share, boolean logistic, int decades, double noise, double ratio) {
        Random random = new Random(m + decades);
        double[] units = each(n, j -> Math.pow(10, decades * random.nextDouble()));
        double[] common = gaussian(random, m);
        Matrix drawn = each(
                m,
                n,
                (i, j) -> random.nextDouble() < share ? units[j] * (random.nextGaussian() + common[i] + j % 3) : 0);
        // A column that repeats another, and one of zeros.
        Matrix a = each(m, n, (i, j) -> j == 5 ? 0 : drawn.get(i, j == 7 ? 0 : j));
        double[] clean = times(a, each(n, j -> j % (n / 10) == 0 ? random.nextGaussian() / units[j] : 0));
        double[] b = each(m, i -> clean[i] + noise * random.nextGaussian());
        Arrays.setAll(b, i -> logistic ? Math.signum(b[i]) : b[i]);
        for (Matrix layout : layouts(a)) {
            Regression<?> plain = logistic ? Logistic.of(layout, b, 0) : Lasso.of(layout, b, 0);
            for (Regression<?> problem : List.of(plain, plain.withIntercept())) {
                double[] lambdas = problem.withLambdaRatio(ratio).lambdaPath(25);
                List<Result> path = Auto.solver().solvePath(problem, lambdas);
                IntStream.range(0, lambdas.length)
                        .forEach(i -> assertCertified(a, b, logistic, lambdas[i], path.get(i), 1e-6));
            }
        }
    }

    @Test
    void theLambdasMayComeInAnyOrder() {
        Random random = new Random(1);
        Matrix a = gaussian(random, 70, 900);
        double[] b = gaussian(random, 70);
        double[] lambdas = {5, 5, 100, 1, 2, 0.2, 100, 99, 3};
        List<Result> path = Auto.solver().solvePath(Lasso.of(a, b, 0), lambdas);
        IntStream.range(0, lambdas.length).forEach(i -> assertCertified(a, b, false, lambdas[i], path.get(i), 1e-6));
    }

    @Test
    void aPointThatTookNoStepIsNotCertifiedByTheOneBefore() {
        Random random = new Random(2);
        Lasso problem = Lasso.of(gaussian(random, 70, 900), gaussian(random, 70), 0);
        double top = problem.lambdaMax();
        assertEquals(
                List.of(true, true, false),
                Auto.solver().maxIterations(0).solvePath(problem, 2 * top, 1.5 * top, 0.9 * top).stream()
                        .map(Result::converged)
                        .toList());
    }
}
