package io.resolvent.tests.operator;

import static io.resolvent.tests.Fixtures.dot;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.norm;
import static io.resolvent.tests.Fixtures.resolve;
import static io.resolvent.tests.Fixtures.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import io.resolvent.operator.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Every resolvent against its definition, which is written out here as a function or a membership test. */
@net.jqwik.api.Tag("both-paths")
class ResolventPropertiesTest {
    private static final double SLACK = 1e-9;

    private record Case(String name, Resolvent map, ToDoubleFunction<double[]> function) {}

    private static Case set(String name, ConvexSet set, ToDoubleFunction<double[]> violation) {
        return new Case(name, set, x -> violation.applyAsDouble(x) <= SLACK ? 0 : Double.POSITIVE_INFINITY);
    }

    private static double sum(double[] x, IntToDoubleFunction term) {
        return IntStream.range(0, x.length).mapToDouble(term).sum();
    }

    private static double most(double[] x, IntToDoubleFunction term) {
        return IntStream.range(0, x.length).mapToDouble(term).max().orElseThrow();
    }

    private static double l1(double[] x) {
        return sum(x, i -> Math.abs(x[i]));
    }

    private static List<Case> sets(Random random, int n) {
        double[] c = gaussian(random, n);
        double[] high = Arrays.stream(c).map(low -> low + 1).toArray();
        Matrix wide = gaussian(random, n / 2, n);
        Matrix tall = gaussian(random, 3 * n, n);
        double[] bounds = Arrays.stream(times(tall, c))
                .map(value -> value + random.nextDouble())
                .toArray();
        return List.of(
                set("everything", Sets.everything(), x -> 0),
                set("orthant", Sets.nonNegative(), x -> most(x, i -> -x[i])),
                set("box", Sets.box(-0.5, 1), x -> most(x, i -> Math.max(-0.5 - x[i], x[i] - 1))),
                set("boxes", Sets.box(c, high), x -> most(x, i -> Math.max(c[i] - x[i], x[i] - high[i]))),
                set("ball", Sets.ball(2), x -> norm(x) - 2),
                set("centred ball", Sets.ball(2, c), x -> norm(minus(x, c)) - 2),
                set("l1 ball", Sets.l1Ball(2), x -> l1(x) - 2),
                set("simplex", Sets.simplex(), x -> Math.abs(l1(x) - 1) + Math.abs(sum(x, i -> x[i]) - 1)),
                set("half-space", Sets.halfSpace(c, 0.5), x -> dot(c, x) - 0.5),
                set("hyperplane", Sets.hyperplane(c, 0.5), x -> Math.abs(dot(c, x) - 0.5)),
                set("affine", Sets.affine(wide, times(wide, c)), x -> norm(times(wide, minus(x, c)))),
                set("point", Sets.point(c), x -> norm(minus(x, c))),
                set("cone", Sets.secondOrderCone(), x -> norm(Arrays.copyOfRange(x, 1, n)) - x[0]),
                set("polyhedron", Sets.polyhedron(tall, bounds), x -> Arrays.stream(minus(times(tall, x), bounds))
                        .max()
                        .orElseThrow()));
    }

    private static List<Case> functions(Random random, int n) {
        double[] c = gaussian(random, n);
        double[] weights = random.doubles(n).toArray();
        Matrix wide = gaussian(random, n - 1, n);
        Matrix tall = gaussian(random, n + 2, n);
        double[] few = gaussian(random, n - 1);
        double[] many = gaussian(random, n + 2);
        Matrix q = Matrix.rowMajor(
                n,
                n,
                IntStream.range(0, n * n).mapToDouble(k -> c[k / n] * c[k % n]).toArray());
        return List.of(
                new Case("l1", Prox.l1(0.7), x -> 0.7 * l1(x)),
                new Case("weighted", Prox.weightedL1(weights), x -> sum(x, i -> weights[i] * Math.abs(x[i]))),
                new Case("elastic", Prox.elasticNet(0.7, 2), x -> 0.7 * l1(x) + dot(x, x)),
                new Case("l2", Prox.l2(0.7), x -> 0.7 * norm(x)),
                new Case("squared", Prox.squaredL2(3), x -> 1.5 * dot(x, x)),
                new Case("infinity", Prox.lInfinity(0.7), x -> 0.7 * most(x, i -> Math.abs(x[i]))),
                new Case(
                        "groups",
                        Prox.groupL21(0.7, 1, n - 1),
                        x -> 0.7 * (Math.abs(x[0]) + norm(Arrays.copyOfRange(x, 1, n)))),
                new Case(
                        "huber",
                        Prox.huber(0.5),
                        x -> sum(x, i -> Math.abs(x[i]) <= 0.5 ? x[i] * x[i] / 2 : 0.5 * Math.abs(x[i]) - 0.125)),
                new Case("hinge", Prox.hinge(0.7), x -> 0.7 * sum(x, i -> Math.max(0, 1 - x[i]))),
                new Case("quadratic", Prox.quadratic(q, weights), x -> dot(c, x) * dot(c, x) / 2 + dot(weights, x)),
                new Case("wide", Prox.leastSquares(wide, few), x -> Math.pow(norm(minus(times(wide, x), few)), 2) / 2),
                new Case(
                        "tall", Prox.leastSquares(tall, many), x -> Math.pow(norm(minus(times(tall, x), many)), 2) / 2),
                new Case(
                        "variation",
                        Prox.totalVariation(0.7),
                        x -> 0.7 * sum(x, i -> i == 0 ? 0 : Math.abs(x[i] - x[i - 1]))),
                new Case("scaled", Prox.l1(1).scaled(3), x -> 3 * l1(x)),
                new Case("translated", Prox.l1(1).translated(c), x -> l1(minus(x, c))),
                new Case("linear", Prox.l1(1).plusLinear(c), x -> l1(x) + dot(c, x)),
                new Case("conjugate", Sets.simplex().inverse(), x -> most(x, i -> x[i])),
                new Case(
                        "separable",
                        Resolvent.separable(List.of(Prox.squaredL2(2), Prox.l1(1)), 1, n - 1),
                        x -> x[0] * x[0] + l1(x) - Math.abs(x[0])));
    }

    private static List<Case> all(Random random, int n) {
        return Stream.concat(sets(random, n).stream(), functions(random, n).stream())
                .toList();
    }

    /** p = prox(x) exactly when (x − p)/step is a subgradient at p: no other point may fall below that plane. */
    @Property(seed = "1")
    void eachSatisfiesItsOptimalityCondition(@ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int n) {
        Random random = new Random(seed);
        for (Case c : all(random, n)) {
            double step = Math.exp(random.nextGaussian());
            double[] x = times(3, gaussian(random, n));
            double[] p = resolve(c.map(), step, x);
            double value = c.function().applyAsDouble(p);
            assertTrue(Double.isFinite(value), c.name());
            for (int trial = 0; trial < 24; trial++) {
                double[] near = minus(p, times(Math.pow(10, -(trial % 4)), gaussian(random, n)));
                double[] other = c.map() instanceof ConvexSet
                        ? resolve(c.map(), 1, near)
                        : trial < 12 ? near : resolve(c.map(), step, minus(x, minus(p, near)));
                assertTrue(
                        c.function().applyAsDouble(other) >= value + dot(minus(x, p), minus(other, p)) / step - 1e-8,
                        c.name());
            }
        }
    }

    @Property(seed = "2")
    void eachIsFirmlyNonExpansiveAndWorksInPlace(@ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int n) {
        Random random = new Random(seed);
        List<Case> cases = new ArrayList<>(all(random, n));
        cases.add(new Case("monotone", Prox.monotone(Instances.harkerPang(random, n, 0)), x -> 0));
        for (Case c : cases) {
            double step = Math.exp(random.nextGaussian());
            double[] x = times(3, gaussian(random, n));
            double[] y = gaussian(random, n);
            double[] p = resolve(c.map(), step, x);
            double[] moved = minus(p, resolve(c.map(), step, y));
            assertTrue(dot(moved, moved) <= dot(moved, minus(x, y)) + SLACK, c.name());
            c.map().apply(step, x, x);
            assertArrayEquals(p, x, 1e-11, c.name());
        }
    }

    @Property(seed = "3")
    void aMonotoneMatrixIsInverted(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int n) {
        Random random = new Random(seed);
        Matrix m = Instances.harkerPang(random, n, 0);
        double[] x = gaussian(random, n);
        double[] p = resolve(Prox.monotone(m), 2, x);
        assertArrayEquals(minus(x, p), times(2, times(m, p)), 1e-10);
    }

    @Property(seed = "4")
    void aSetHoldsItsOwnProjectionAndKeepsWhatIsInside(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int n, @ForAll @IntRange(max = 6) int decades) {
        Random random = new Random(seed);
        for (Case c : sets(random, n)) {
            double[] p = resolve(c.map(), 1, times(Math.pow(10, decades), gaussian(random, n)));
            assertTrue(((ConvexSet) c.map()).contains(p), c.name());
        }
        assertFalse(Sets.simplex().contains(new double[n]));
    }
}
