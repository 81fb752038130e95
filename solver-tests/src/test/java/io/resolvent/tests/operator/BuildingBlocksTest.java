package io.resolvent.tests.operator;

import static io.resolvent.tests.Fixtures.dot;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.norm;
import static io.resolvent.tests.Fixtures.resolve;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Composite;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BuildingBlocksTest {
    @Test
    void aProductOfSetsIsASet() {
        ConvexSet product = Sets.product(List.of(Sets.simplex(6), Sets.ball(5)), 3, 2);
        assertArrayEquals(vector(4, 2, 0, 3, 4), resolve(product, 1, 5, 3, -1, 6, 8), 1e-12);
        assertTrue(product.contains(vector(1, 2, 3, 0, 0)));
        assertFalse(product.contains(vector(1, 2, 2, 0, 0)));
    }

    @Test
    void differencesAndTheirAdjoint() {
        double[] out = new double[2];
        double[] back = new double[3];
        LinearMap.differences(3).apply(vector(1, 4, 9), out);
        LinearMap.differences(3).applyAdjoint(vector(1, 10), back);
        assertArrayEquals(vector(3, 5), out, 0);
        assertArrayEquals(vector(-1, -9, 10), back, 0);
    }

    @Test
    void aBlurSpreadsAPointIntoItsKernel() {
        Matrix kernel = each(3, 3, (i, j) -> 3 * i + j + 1);
        double[] out = new double[30];
        LinearMap.blur(5, 6, kernel).apply(each(30, k -> k == 2 * 6 + 2 ? 1 : 0), out);
        assertArrayEquals(entries(kernel), each(9, k -> out[(1 + k / 3) * 6 + 1 + k % 3]), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"7, 9, 3, 5", "2, 3, 7, 9", "1, 20, 1, 3"})
    void aBlurKeepsAFlatImageAndHasItsAdjoint(int height, int width, int rows, int columns) {
        Random random = new Random(1);
        Matrix kernel = gaussian(random, rows, columns);
        LinearMap blur = LinearMap.blur(height, width, kernel);
        double[] x = gaussian(random, height * width);
        double[] y = gaussian(random, x.length);
        double[] image = new double[x.length];
        double[] back = new double[x.length];
        blur.apply(x, image);
        blur.applyAdjoint(y, back);
        assertEquals(dot(image, y), dot(x, back), 1e-10);
        blur.apply(each(x.length, k -> 1), image);
        assertArrayEquals(each(x.length, k -> Arrays.stream(entries(kernel)).sum()), image, 1e-12);
    }

    static Stream<Arguments> values() {
        return Stream.of(
                Arguments.of(Prox.l1(2), 14),
                Arguments.of(Prox.weightedL1(vector(1, 2)), 11),
                Arguments.of(Prox.elasticNet(1, 2), 32),
                Arguments.of(Prox.l2(2), 10),
                Arguments.of(Prox.lInfinity(2), 8),
                Arguments.of(Prox.groupL21(1, 1, 1), 7),
                Arguments.of(Prox.huber(3.5), 4.5 + 7.875),
                Arguments.of(Prox.hinge(2), 10),
                Arguments.of(Prox.totalVariation(2), 14),
                Arguments.of(Prox.quadratic(Matrix.of(vector(2, 0), vector(0, 1)), vector(1, 1)), 16),
                Arguments.of(Prox.leastSquares(Matrix.of(vector(1, 1)), vector(3)), 8),
                Arguments.of(Prox.l1(1).translated(vector(1, 1)).scaled(2).plusLinear(vector(1, 0)), 17),
                Arguments.of(Prox.l1(1).inverse(), Double.NaN));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aProximalMapKnowsItsFunction(Resolvent map, double expected) {
        assertEquals(expected, map.functionValue(vector(3, -4)), 1e-12);
    }

    /** The step from 0 to 4 shrinks by 1 at each end: 1 of misfit, and 2 of variation. */
    @Test
    void aCompositeHasAnObjectiveWhereItsPartsDo() {
        Composite variation = Composite.of(Sets.everything(), Composite.Term.of(Prox.l1(1), LinearMap.differences(2)));
        double[] noisy = {0, 4};
        Operator gradient = (x, out) -> Arrays.setAll(out, i -> x[i] - noisy[i]);
        assertEquals(
                3,
                Auto.solve(variation.withSmooth(gradient, 1, x -> Math.pow(norm(minus(x, noisy)), 2) / 2))
                        .objective()
                        .orElseThrow(),
                1e-5);
        assertTrue(Auto.solve(variation.withSmooth(gradient, 1)).objective().isEmpty());
    }

    /** A grid's Laplacian plus a skew part, far too large for a dense factor. */
    @Test
    void aSparseResolventSolvesItsSystem() {
        int side = 150;
        int n = side * side;
        int[] steps = {0, 1, -1, side, -side};
        double[] weights = {4, -1.5, -0.5, -1, -1};
        int[] kept = IntStream.range(0, 5 * n)
                .filter(k -> k / 5 + steps[k % 5] >= 0 && k / 5 + steps[k % 5] < n)
                .toArray();
        Matrix m = Matrix.sparse(
                n,
                n,
                Arrays.stream(kept).map(k -> k / 5).toArray(),
                Arrays.stream(kept).map(k -> k / 5 + steps[k % 5]).toArray(),
                each(kept.length, k -> weights[kept[k] % 5]));
        double[] x = gaussian(new Random(2), n);
        double[] image = new double[n];
        m.apply(x, image);
        assertArrayEquals(x, resolve(Prox.monotone(m), 3, minus(x, times(-3, image))), 1e-9);
    }
}
