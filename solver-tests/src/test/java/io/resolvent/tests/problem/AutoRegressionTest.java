package io.resolvent.tests.problem;

import static io.resolvent.tests.Fixtures.dot;
import static io.resolvent.tests.Fixtures.entries;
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
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Auto under every option and layout, judged by optimality conditions that are computed here from the raw data. */
@net.jqwik.api.Tag("both-paths")
class AutoRegressionTest {
    @Property(seed = "1", tries = 250)
    void theAnswerIsOptimal(
            @ForAll long seed,
            @ForAll @IntRange(min = 6, max = 50) int m,
            @ForAll @IntRange(min = 1, max = 90) int n,
            @ForAll boolean logistic,
            @ForAll boolean intercept,
            @ForAll boolean standardize,
            @ForAll boolean positive,
            @ForAll boolean ridge) {
        Random random = new Random(seed);
        Matrix a = awkward(random, m, n);
        double[] b = logistic
                ? IntStream.range(0, m).mapToDouble(i -> i % 3 == 0 ? 1 : -1).toArray()
                : gaussian(random, m);
        double l2 = ridge ? 0.5 : 0;
        double ratio = Math.pow(10, -3 * random.nextDouble());
        for (Matrix layout : layouts(a)) {
            Regression<?> problem = (logistic ? Logistic.of(layout, b, 0) : Lasso.of(layout, b, 0)).withL2(l2);
            problem = intercept ? problem.withIntercept() : problem;
            problem = standardize ? problem.standardized() : problem;
            problem = (positive ? problem.positive() : problem).withLambdaRatio(ratio);
            Result result = Auto.solver().tolerance(1e-10).maxIterations(500).solve(problem);
            double[] x = solved(result);
            double[] scores = times(a, x);
            double[] slopes = IntStream.range(0, m)
                    .mapToDouble(i -> logistic
                            ? -b[i] / (1 + Math.exp(b[i] * (scores[i] + result.intercept())))
                            : scores[i] + result.intercept() - b[i])
                    .toArray();
            assertEquals(0, intercept ? Arrays.stream(slopes).sum() : result.intercept(), 1e-7);
            for (int j = 0; j < n; j++) {
                double[] column = Arrays.copyOfRange(entries(Matrix.columnMajor(n, m, entries(a))), j * m, j * m + m);
                double scale = standardize ? deviation(column) : 1;
                double pull = -dot(column, slopes) / scale - l2 * scale * x[j];
                double excess = x[j] != 0
                        ? Math.abs(pull - Math.copySign(problem.lambda(), x[j]))
                        : (positive ? pull : Math.abs(pull)) - problem.lambda();
                assertTrue(
                        excess <= 1e-3 * problem.lambda() + 1e-4 && (x[j] >= 0 || !positive),
                        "column " + j + " is off by " + excess);
            }
        }
    }

    /** Tall enough for the curvature to come from a sample of the rows, which must not lose the columns that are rare. */
    @Property(seed = "1", tries = 8)
    void rareColumnsOfATallLogisticProblemCostFewSteps(@ForAll long seed, @ForAll boolean intercept) {
        int m = 12000;
        int n = 24;
        Random random = new Random(seed);
        double[] entries = IntStream.range(0, m * n)
                .mapToDouble(k -> random.nextDouble() < Math.pow(0.7, k / m) ? random.nextGaussian() : 0)
                .toArray();
        Matrix a = Matrix.columnMajor(m, n, entries);
        double[] b = Arrays.stream(times(a, gaussian(random, n)))
                .map(score -> score + random.nextGaussian() > 0 ? 1 : -1)
                .toArray();
        for (Matrix layout : layouts(a)) {
            Logistic plain = Logistic.of(layout, b, 0.05);
            Result result = Auto.solver().tolerance(1e-9).solve(intercept ? plain.withIntercept() : plain);
            double[] x = solved(result);
            double[] scores = times(a, x);
            double[] slopes = IntStream.range(0, m)
                    .mapToDouble(i -> b[i] / (1 + Math.exp(b[i] * (scores[i] + result.intercept()))))
                    .toArray();
            for (int j = 0; j < n; j++) {
                double pull = dot(Arrays.copyOfRange(entries, j * m, j * m + m), slopes);
                assertEquals(x[j] == 0 ? 0 : Math.copySign(0.05, x[j]), pull, x[j] == 0 ? 0.0501 : 1e-3);
            }
            assertTrue(result.iterations() < 30, result.iterations() + " steps");
        }
    }

    /** Half zeros, with an offset, and with some columns repeated. */
    private static Matrix awkward(Random random, int m, int n) {
        double[] a = new double[m * n];
        for (int j = 0; j < n; j++) {
            boolean repeats = j > 0 && random.nextInt(8) == 0;
            for (int k = j * m; k < j * m + m; k++) {
                a[k] = repeats ? a[k - m] : random.nextBoolean() ? 0 : 1 + random.nextGaussian();
            }
        }
        return Matrix.columnMajor(m, n, a);
    }

    private static double deviation(double[] column) {
        double mean = Arrays.stream(column).average().orElseThrow();
        double spread = Math.sqrt(Arrays.stream(column)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
        return spread > 0 ? spread : 1;
    }
}
