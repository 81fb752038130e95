package io.resolvent.tests.problem;

import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.layouts;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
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
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("both-paths")
class WeightsTest {
    private static Regression<?> of(boolean logistic, Matrix a, double[] b) {
        return logistic ? Logistic.of(a, b, 0) : Lasso.of(a, b, 0);
    }

    private static Regression<?> withOptions(Regression<?> problem, int options) {
        problem = (options & 1) == 0 ? problem : problem.withIntercept();
        problem = (options & 2) == 0 ? problem : problem.standardized();
        problem = (options & 4) == 0 ? problem : problem.positive();
        return (options & 8) == 0 ? problem : problem.withL2(0.7);
    }

    private static double[] target(Random random, Matrix a, boolean logistic) {
        double[] clean = times(a, each(a.columns(), j -> j < 4 ? 0.6 : 0));
        double mean = Arrays.stream(clean).average().orElseThrow();
        return each(
                a.rows(),
                i -> logistic
                        ? Math.signum(clean[i] - mean + 2 * random.nextGaussian())
                        : clean[i] + random.nextGaussian());
    }

    @Test
    void orthogonalColumnsHaveAClosedForm() {
        // Each coefficient is (w·b − λf) / (w + l2·f), or 0.
        Lasso problem = Lasso.of(each(3, 3, (i, j) -> i.equals(j) ? 1 : 0), vector(4, -3, 1), 1)
                .withL2(2)
                .withWeights(2, 0.5, 3)
                .withPenaltyFactors(3, 0, 5);
        for (String method : List.of("auto", "fista")) {
            assertArrayEquals(
                    vector(5 / 8.0, -3, 0),
                    solved(using(method).tolerance(1e-12).solve(problem)),
                    1e-5);
        }
        assertEquals(8 / 3.0, problem.lambdaMax(), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWholeWeightRepeatsItsRow(boolean logistic) {
        for (int options = 0; options < 16; options++) {
            Random random = new Random(options);
            Matrix a = each(
                    40,
                    9,
                    (i, j) -> j == 8
                            ? 500 + random.nextGaussian()
                            : j > 4 && random.nextBoolean() ? 0 : 1 + random.nextGaussian());
            double[] b = target(random, a, logistic);
            double[] weights = each(40, i -> random.nextInt(4));
            int[] rows = IntStream.range(0, 40)
                    .flatMap(i -> IntStream.generate(() -> i).limit((int) weights[i]))
                    .toArray();
            Regression<?> repeated = withOptions(
                    of(logistic, each(rows.length, 9, (i, j) -> a.get(rows[i], j)), each(rows.length, i -> b[rows[i]])),
                    options);
            Result expected = using("auto").tolerance(1e-10).solve(repeated.withLambda(1.5));
            for (Matrix layout : layouts(a)) {
                Regression<?> weighted = withOptions(of(logistic, layout, b).withWeights(weights), options);
                Result result = using("auto").tolerance(1e-10).solve(weighted.withLambda(1.5));
                assertEquals(repeated.lambdaMax(), weighted.lambdaMax(), 1e-9 * repeated.lambdaMax());
                assertArrayEquals(solved(expected), solved(result), 1e-5, "options " + options);
                assertEquals(expected.intercept(), result.intercept(), 1e-2);
                assertEquals(
                        expected.objective().orElseThrow(), result.objective().orElseThrow(), 1e-7);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void factorsMeetTheOptimalityConditionsAlongAPath(boolean logistic) {
        for (int options : new int[] {0, 1, 4, 5, 8, 9, 13}) {
            Random random = new Random(options);
            Matrix a = each(60, 90, (i, j) -> j == 89 ? 0 : 0.5 + random.nextGaussian());
            double[] b = target(random, a, logistic);
            double[] factors = each(90, j -> j % 20 == 9 || j == 0 ? 0 : Math.exp(random.nextGaussian()));
            for (Matrix layout : layouts(a)) {
                Regression<?> problem = withOptions(of(logistic, layout, b), options)
                        .withPenaltyFactors(factors)
                        .withLambdaRatio(0.05);
                double[] lambdas = problem.lambdaPath(8);
                List<Result> path = using("auto").tolerance(1e-11).solvePath(problem, lambdas);
                for (int at = 0; at < lambdas.length; at++) {
                    double[] x = solved(path.get(at));
                    double[] gradient = PathTest.gradient(a, b, path.get(at), logistic);
                    double tightest = Double.POSITIVE_INFINITY;
                    for (int j = 0; j < x.length; j++) {
                        double slope = gradient[j] + ((options & 8) == 0 ? 0 : 0.7) * factors[j] * x[j];
                        double slack = lambdas[at] * factors[j] - ((options & 4) == 0 ? Math.abs(slope) : -slope);
                        assertTrue(
                                slack > -1e-3
                                        && (x[j] == 0
                                                || Math.abs(slope + Math.signum(x[j]) * lambdas[at] * factors[j])
                                                        < 1e-3),
                                "options " + options + ", column " + j);
                        assertTrue(at > 0 || factors[j] == 0 || Math.abs(x[j]) < 1e-6);
                        tightest = factors[j] > 0 ? Math.min(tightest, slack) : tightest;
                    }
                    assertEquals(0, tightest, 1e-2);
                }
            }
        }
    }

    @Test
    void aFreeColumnThatSeparatesTheLabelsIsUnbounded() {
        Logistic problem = Logistic.of(
                Matrix.of(vector(1, 1), vector(2, -1), vector(-1, 1), vector(-3, 2)), vector(1, 1, 0, 0), 0.1);
        assertEquals(
                Status.UNBOUNDED, Auto.solve(problem.withPenaltyFactors(0, 1)).status());
        assertEquals(Status.CONVERGED, Auto.solve(problem).status());
    }

    @Test
    void wrongWeightsAreRefused() {
        Matrix a = Matrix.of(vector(1), vector(2));
        Lasso lasso = Lasso.of(a, vector(1, 2), 1);
        assertRefused("weight", () -> lasso.withWeights(1, -1));
        assertRefused("weight", () -> lasso.withWeights(0, 0));
        assertRefused("weights", () -> lasso.withWeights(1));
        assertRefused("each label", () -> Logistic.of(a, vector(0, 1), 1).withWeights(1, 0));
        assertRefused("penalty factor", () -> lasso.withPenaltyFactors(Double.NaN));
        assertRefused("penalty factors", () -> lasso.withPenaltyFactors(1, 1));
    }
}
