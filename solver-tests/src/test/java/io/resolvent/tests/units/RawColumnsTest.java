package io.resolvent.tests.units;

import static io.resolvent.tests.Fixtures.assertRelative;
import static io.resolvent.tests.Fixtures.data;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.layouts;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.norm;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.vector;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Composite;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits on columns as they were measured. */
class RawColumnsTest {
    @Test
    void nonNegativeLeastSquaresOnTheBreastCancerData() throws IOException {
        List<String[]> rows;
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(data().resolve("as-distributed/wdbc.data.gz")))) {
            rows = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(",", -1))
                    .toList();
        }
        Matrix a = each(rows.size(), 30, (i, j) -> Double.parseDouble(rows.get(i)[j + 2]));
        double[] benign = each(rows.size(), i -> rows.get(i)[1].equals("B") ? 1 : 0);
        for (Problem problem : List.of(
                Inclusion.leastSquares(Sets.nonNegative(), a, benign),
                Lasso.of(a, benign, 0).positive())) {
            assertEquals(67.51, Math.pow(norm(minus(times(a, solved(Auto.solve(problem))), benign)), 2) / 2, 0.005);
        }
    }

    /** A = UΣVᵀ from cosine bases, and b adds one more column of U, of length 1, which no x can fit. */
    @ParameterizedTest
    @CsvSource({"0, 0, 640", "0, 2, 640", "1e-16, 1, 640", "1e-16, 1, 641", "1e-16, 1, 650"})
    void sixHundredIllConditionedColumns(double lambda, int layout, int m) {
        int n = 600;
        double[][] u = IntStream.range(0, m)
                .mapToObj(i -> each(n, k -> cosine(m, i, k) * Math.pow(1e-8, k / (n - 1.0))))
                .toArray(double[][]::new);
        Matrix v = each(n, n, (j, k) -> cosine(n, j, k));
        double[][] rows = new double[m][n];
        IntStream.range(0, m).forEach(i -> v.apply(u[i], rows[i]));
        double[] b = each(m, i -> IntStream.rangeClosed(0, n)
                .mapToDouble(k -> cosine(m, i, k) * (k == n ? 1 : 0.1))
                .sum());
        Matrix a = layouts(Matrix.of(rows)).get(layout);
        double[] x = solved(Auto.solver().maxIterations(200).solve(Lasso.of(a, b, lambda)));
        assertEquals(1, norm(minus(times(a, x), b)), 1e-6);
    }

    private static double cosine(int length, int i, int k) {
        return Math.sqrt((k == 0 ? 1.0 : 2.0) / length) * Math.cos(Math.PI * (i + 0.5) * k / length);
    }

    @Test
    void columnsThatAddUpToTheInterceptAreFitted() {
        Matrix levels = each(12, 3, (i, j) -> i % 3 == j ? 1 : 0);
        double[] b = each(12, i -> 5 * (i % 3) + (i < 6 ? 1 : -1));
        for (Matrix a : layouts(levels)) {
            Result result = Auto.solve(Lasso.of(a, b, 0).withIntercept());
            assertArrayEquals(vector(0, 5, 10), each(3, j -> solved(result)[j] + result.intercept()), 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1, 1e8})
    void basisPursuitRecoversASparseSignalOfAnySize(double size) {
        Matrix a = gaussian(new Random(3), 30, 80);
        double[] x = each(80, j -> j % 20 == 0 ? size * (1 + j) : 0);
        Result result = Auto.solve(Composite.of(Prox.l1(1), Composite.Term.of(Sets.point(times(a, x)), a)));
        assertRelative(x, solved(result), 1e-4, size);
        assertEquals(124, result.objective().orElseThrow() / size, 1e-3);
    }

    /** A line through all points but the outliers has the least absolute deviations, which are then the outliers' own. */
    @Test
    void leastAbsoluteDeviationsOnYearsAndDollars() {
        Random random = new Random(5);
        Matrix a = each(
                200,
                4,
                (i, j) -> vector(1, 1990 + i / 8, 5e4 + 1e4 * random.nextGaussian(), 1e-3 * random.nextDouble())[j]);
        double[] x = {-300, 0.2, 1e-4, 2000};
        double[] fit = times(a, x);
        Result result = Auto.solve(Composite.of(
                Sets.everything(),
                Composite.Term.of(Prox.l1(1), a).shiftedBy(each(200, i -> fit[i] + (i % 10 == 3 ? 50 : 0)))));
        assertRelative(x, solved(result), 1e-4, 0);
        assertEquals(1000, result.objective().orElseThrow(), 1e-2);
    }

    @Test
    void classesThatOneRareColumnSeparatesAreUnbounded() {
        Matrix a = each(9, 2, (i, j) -> j == 0 ? 1 + i % 3 : i == 8 ? 1e-5 : 0);
        double[] labels = {1, 0, 1, 0, 1, 0, 1, 0, 1};
        for (Logistic problem :
                List.of(Logistic.of(a, labels, 0), Logistic.of(a, labels, 0).withIntercept())) {
            Result result = Auto.solve(problem);
            assertEquals(Status.UNBOUNDED, result.status());
            assertArrayEquals(vector(0, 1), each(2, j -> Math.signum(result.ray()[j])), 0);
            assertTrue(Auto.solve(problem.withL2(1)).converged());
        }
    }
}
