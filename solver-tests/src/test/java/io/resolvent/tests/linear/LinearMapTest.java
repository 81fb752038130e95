package io.resolvent.tests.linear;

import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.dot;
import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.layouts;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.norm;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Multiplier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

@net.jqwik.api.Tag("both-paths")
class LinearMapTest {
    @Property(seed = "1")
    void everyMapPassesTheAdjointTest(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int m, @ForAll @IntRange(min = 1, max = 20) int n) {
        Random random = new Random(seed);
        Matrix a = gaussian(random, m, n);
        List<LinearMap> maps = new ArrayList<>(layouts(a));
        Collections.addAll(
                maps,
                LinearMap.identity(n),
                LinearMap.gradient(m, n),
                LinearMap.convolution(gaussian(random, m), n),
                LinearMap.of(m, n, a::apply, a::applyAdjoint),
                LinearMap.stack(a, LinearMap.identity(n), LinearMap.gradient(1, n)));
        for (LinearMap map : maps) {
            double[] x = gaussian(random, map.columns());
            double[] y = gaussian(random, map.rows());
            double[] image = gaussian(random, map.rows());
            double[] back = gaussian(random, map.columns());
            map.apply(x, image);
            map.applyAdjoint(y, back);
            assertEquals(dot(image, y), dot(x, back), 1e-11, map::toString);
            assertTrue(norm(image) <= map.norm() * norm(x) * (1 + 1e-12), map::toString);
        }
    }

    @Property(seed = "2")
    void everyLayoutGivesTheProductOfItsEntries(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int m, @ForAll @IntRange(min = 1, max = 40) int n) {
        Random random = new Random(seed);
        Matrix a = gaussian(random, m, n);
        double[] x = gaussian(random, n);
        double[] b = gaussian(random, m);
        double[] misfit = minus(times(a, x), b);
        for (Matrix layout : layouts(a)) {
            double[] residual = new double[m];
            double[] gradient = new double[n];
            layout.leastSquaresGradient(x, b, residual, gradient);
            assertArrayEquals(misfit, residual, 1e-12);
            assertArrayEquals(times(Matrix.columnMajor(n, m, entries(a)), misfit), gradient, 1e-11);
        }
    }

    @Example
    void structuredMapsGiveTheirDefinitions() {
        double[] differences = new double[8];
        LinearMap.gradient(2, 2).apply(vector(1, 3, 6, 10), differences);
        assertArrayEquals(vector(2, 0, 4, 0, 5, 7, 0, 0), differences, 0);
        double[] product = new double[4];
        LinearMap.convolution(vector(1, 2), 3).apply(vector(3, 4, 5), product);
        assertArrayEquals(vector(3, 10, 13, 10), product, 0);
    }

    @Example
    void theNormOfEvenlySpreadSingularValuesIsNotUnderestimated() {
        int[] places = IntStream.range(0, 5000).toArray();
        double estimate = Matrix.sparse(
                        5000,
                        5000,
                        places,
                        places,
                        Arrays.stream(places).mapToDouble(i -> (i + 1) / 5000.0).toArray())
                .norm();
        assertTrue(estimate >= 1 && estimate < 1.01, "estimate " + estimate);
    }

    @Example
    void threadsGiveTheSameAnswerAndRepeatTheirBits() {
        Random random = new Random(1);
        double[] entries = gaussian(random, 1101 * 2003);
        double[] x = gaussian(random, 2003);
        double[] b = gaussian(random, 1101);
        for (Matrix a : List.of(Matrix.rowMajor(1101, 2003, entries), Matrix.columnMajor(1101, 2003, entries))) {
            double[][] gradients = new double[3][2003];
            for (int run = 0; run < 3; run++) {
                a.withThreads(run == 0 ? 1 : 2).leastSquaresGradient(x, b, new double[1101], gradients[run]);
            }
            assertArrayEquals(gradients[0], gradients[1], 1e-9);
            assertArrayEquals(gradients[1], gradients[2]);
        }
    }

    @Example
    void badMatricesAreRefused() {
        assertRefused("NaN", () -> Matrix.of(vector(1, Double.NaN)));
        assertRefused("row 1", () -> Matrix.of(vector(1, 2), vector(3)));
        assertRefused("outside", () -> Matrix.sparse(1, 1, new int[] {1}, new int[] {0}, vector(1)));
        assertRefused("entries", () -> Matrix.of(vector(1, 2)).apply(new double[3], new double[1]));
    }

    /** Whole numbers make every product exact. The shapes take strips, both layouts, and neither. */
    @Test
    void theCopiesForManyProductsAreTheSameMatrix() {
        for (int[] shape : new int[][] {{1, 1}, {5, 70}, {70, 33}, {3, 400}, {400, 3}, {150, 300}, {1100, 1000}}) {
            int m = shape[0];
            int n = shape[1];
            Random random = new Random(m);
            double[] entries = random.ints(m * n, -9, 10).asDoubleStream().toArray();
            double[] b = random.ints(m, -9, 10).asDoubleStream().toArray();
            for (Matrix a : List.of(Matrix.rowMajor(m, n, entries), Matrix.columnMajor(m, n, entries))) {
                for (int least : new int[] {1, -9}) {
                    double[] x = random.ints(n, least, 4)
                            .mapToDouble(i -> Math.max(i, 0))
                            .toArray();
                    double[] image = new double[m];
                    double[] gradient = new double[n];
                    a.forEachEntry((i, j, value) -> image[i] += value * x[j]);
                    a.forEachEntry((i, j, value) -> gradient[j] += value * (image[i] - b[i]));
                    double[] down = new double[m];
                    double[] across = new double[n];
                    Multiplier products = Multiplier.of(a);
                    products.apply(x, down);
                    assertArrayEquals(image, down, 0);
                    products.leastSquaresGradient(x, b, down, across);
                    assertArrayEquals(gradient, across, 0);
                    across[0] = Double.NaN;
                    products.applyAdjoint(down, across);
                    assertArrayEquals(gradient, across, 0);
                }
            }
        }
    }
}
