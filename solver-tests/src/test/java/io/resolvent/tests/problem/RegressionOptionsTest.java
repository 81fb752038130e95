package io.resolvent.tests.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.linear.Matrix;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import io.resolvent.regression.Regression;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import io.resolvent.tests.Fixtures;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random regressions with every option at once. All that is checked is recomputed from the x returned. */
class RegressionOptionsTest {
    private static final double TOLERANCE = 1e-10;

    /** A problem in plain arrays. The sizes are each column's standard deviation, if it is standardised, and otherwise 1. */
    private record Case(
            double[][] a,
            double[] y,
            double[] weights,
            double[] factors,
            double[] sizes,
            boolean logistic,
            boolean intercept) {}

    static LongStream seeds() {
        // On these, at one vector width or another, the last steps gain less than the scores' rounding.
        LongStream cancelling = LongStream.of(453, 1031, 4483, 5036, 7176, 7601, 7627);
        return LongStream.concat(LongStream.range(0, Long.getLong("resolvent.cases", 400)), cancelling);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theAnswerIsOptimalAndItsObjectiveIsTheOneAtX(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean standardized = random.nextBoolean();
        Case made = draw(random, standardized);
        Matrix matrix = Fixtures.layouts(Matrix.of(made.a)).get(random.nextInt(3));
        Regression<?> problem = made.logistic ? Logistic.of(matrix, made.y, 0) : Lasso.of(matrix, made.y, 0);
        problem = problem.withWeights(made.weights).withPenaltyFactors(made.factors);
        problem = made.intercept ? problem.withIntercept() : problem;
        problem = standardized ? problem.standardized() : problem;
        double ratio = new double[] {0, 1e-3, 0.1, 1}[random.nextInt(4)];
        problem = problem.withLambdaRatio(ratio);

        Result result = Auto.solver().tolerance(TOLERANCE).maxIterations(2000).solve(problem);

        assertTrue(result.converged(), () -> seed + ": " + result);
        check(made, problem.lambda(), result);
        for (int j = 0; ratio == 1 && j < made.factors.length; j++) {
            assertEquals(
                    0,
                    made.factors[j] * result.solution()[j],
                    0,
                    seed + ": a penalised coefficient at the largest lambda " + problem.lambda());
        }
    }

    private static Case draw(Random random, boolean standardized) {
        boolean logistic = random.nextBoolean();
        int n = 3 + random.nextInt(6);
        int m = 30 + random.nextInt(40);
        // Each row of a classification comes with both labels, so that no direction separates the classes.
        double[][] a = new double[logistic ? 2 * m : m][n];
        for (int j = 0; j < n; j++) {
            int copied = j > 0 && random.nextInt(3) == 0 ? random.nextInt(j) : -1;
            double shift = new double[] {0, 0, 273.15, 2000}[random.nextInt(4)];
            double unit =
                    copied < 0 ? Math.pow(10, random.nextInt(3) - 1) : new double[] {1, 1, 1.8}[random.nextInt(3)];
            for (int i = 0; i < a.length; i++) {
                a[i][j] = i >= m ? a[i - m][j] : shift + unit * (copied < 0 ? random.nextGaussian() : a[i][copied]);
            }
        }
        double[] y =
                Fixtures.each(a.length, i -> logistic ? (i < m ? 1 : -1) : a[i][0] - a[0][0] + random.nextGaussian());
        double spread = logistic || random.nextBoolean() ? 1 : 0;
        double[] weights = Fixtures.each(a.length, i -> Math.exp(spread * random.nextGaussian()));
        double[] factors = Fixtures.each(n, j -> random.nextInt(3) == 0 ? 0 : 0.5 + random.nextInt(3));
        double total = Arrays.stream(weights).sum();
        double[] sizes = Fixtures.each(n, j -> {
            double mean = Fixtures.dot(weights, Fixtures.each(a.length, i -> a[i][j])) / total;
            return standardized
                    ? Math.sqrt(
                            Fixtures.dot(weights, Fixtures.each(a.length, i -> Math.pow(a[i][j] - mean, 2))) / total)
                    : 1;
        });
        return new Case(a, y, weights, factors, sizes, logistic, random.nextInt(4) > 0);
    }

    private static void check(Case made, double lambda, Result result) {
        double[] x = result.solution();
        int m = made.y.length;
        double[] derivatives = new double[m];
        double objective = 0;
        for (int i = 0; i < m; i++) {
            double score = Fixtures.dot(made.a[i], x) + result.intercept();
            double y = made.y[i];
            objective +=
                    made.weights[i] * (made.logistic ? Math.log1p(Math.exp(-y * score)) : Math.pow(score - y, 2) / 2);
            derivatives[i] = made.weights[i] * (made.logistic ? -y / (1 + Math.exp(y * score)) : score - y);
        }
        double size = Fixtures.norm(derivatives);
        double sum = Arrays.stream(derivatives).sum();
        if (made.intercept) {
            assertEquals(0, sum, 1e-6 * size, "the intercept's condition");
        }
        for (int j = 0; j < x.length; j++) {
            int column = j;
            double origin = made.intercept ? made.a[0][j] : 0;
            double[] entries = Fixtures.each(m, i -> made.a[i][column] - origin);
            double slope = Fixtures.dot(entries, derivatives);
            double penalty = lambda * made.factors[j] * made.sizes[j];
            double violation =
                    x[j] == 0 ? Math.max(Math.abs(slope) - penalty, 0) : slope + Math.copySign(penalty, x[j]);
            // A gap bounds the square of a violation.
            assertEquals(
                    0,
                    violation,
                    3 * Math.sqrt(TOLERANCE) * size * Fixtures.norm(entries),
                    "the condition of column " + j);
            objective += penalty * Math.abs(x[j]);
        }
        assertEquals(objective, result.objective().orElseThrow(), 1e-8 * objective);
    }

    @Test
    void anExactFitByUnpenalisedColumnsConverges() {
        Matrix a = Fixtures.gaussian(new Random(1), 20, 4);
        double[] x = {2, -3, 0, 0};
        Lasso problem = Lasso.of(a, Fixtures.times(a, x), 1).withPenaltyFactors(0, 0, 1, 1);
        assertArrayEquals(x, Fixtures.solved(Auto.solve(problem)), 1e-9);
        assertArrayEquals(x, Fixtures.solved(Auto.solve(problem.withIntercept().standardized())), 1e-9);
    }

    @Test
    void separableClassesAreUnboundedUnderAnyWeights() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Matrix a = Fixtures.gaussian(random, 30 + random.nextInt(100), 3 + random.nextInt(30));
            double[] labels = Arrays.stream(Fixtures.times(a, Fixtures.gaussian(random, a.columns())))
                    .map(Math::signum)
                    .toArray();
            double[] weights = Fixtures.each(a.rows(), i -> Math.pow(10, 6 * random.nextDouble() - 3));
            Result result = Auto.solver()
                    .maxIterations(500)
                    .solve(Logistic.of(a, labels, 0).withIntercept().withWeights(weights));
            assertEquals(Status.UNBOUNDED, result.status(), "seed " + seed);
        }
    }
}
