package io.resolvent.tests.method;

import static io.resolvent.tests.Fixtures.dot;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.transposed;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.resolvent.linear.Matrix;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The newer forms of inertia against their formulas, written out here on plain arrays. */
@Tag("both-paths")
class InertialFormsTest {
    private static final double STEP = 0.05;
    private static final int STEPS = 12;
    private static final Matrix K = gaussian(new Random(1), 5, 5);
    private static final Matrix GRAM =
            each(5, 5, (i, j) -> dot(times(transposed(K), unit(i)), times(transposed(K), unit(j))) / 5);
    private static final Matrix MONOTONE = each(5, 5, (i, j) -> GRAM.get(i, j) + K.get(i, j) - K.get(j, i));
    private static final double[] Q = vector(9, -7, 0.5, -0.25, 1);
    private static final double[] START = vector(0.5, 2, -0.75, 0, -3);

    /** The next iterate from the step's number, the iterate and the one before. */
    private interface Formula {
        double[] next(int k, double[] x, double[] before);
    }

    private static double[] unit(int i) {
        return each(5, j -> i == j ? 1 : 0);
    }

    private static double[] sum(double a, double[] x, double b, double[] y) {
        return each(5, i -> a * x[i] + b * y[i]);
    }

    private static double[] clip(double[] x) {
        return each(5, i -> Math.max(-1, Math.min(1, x[i])));
    }

    private static double[] f(double[] x) {
        return sum(1, times(MONOTONE, x), 1, Q);
    }

    private static double[] pushed(double alpha, double[] x, double[] before) {
        return sum(1 + alpha, x, -alpha, before);
    }

    private static double[] predicted(double[] w) {
        return clip(sum(1, w, -STEP, f(w)));
    }

    private static double[] tseng(double[] w) {
        double[] y = predicted(w);
        return sum(1, y, STEP, minus(f(w), f(y)));
    }

    private static double[] extragradient(double[] w) {
        return clip(sum(1, w, -STEP, f(predicted(w))));
    }

    private static double[] subgradient(double[] w) {
        double[] y = predicted(w);
        double[] u = sum(1, w, -STEP, f(y));
        double[] v = minus(sum(1, w, -STEP, f(w)), y);
        double excess = dot(v, minus(u, y));
        return excess > 0 ? sum(1, u, -excess / dot(v, v), v) : u;
    }

    private static Formula relaxed(UnaryOperator<double[]> step, IntToDoubleFunction alpha, double rho) {
        return (k, x, before) -> {
            double[] w = pushed(alpha.applyAsDouble(k), x, before);
            return sum(1 - rho, w, rho, step.apply(w));
        };
    }

    private static List<double[]> iterates(String method, Problem problem, double... start) {
        List<double[]> iterates = new ArrayList<>();
        using(method)
                .tolerance(0)
                .maxIterations(STEPS)
                .startingAt(start)
                .observe(progress -> iterates.add(progress.iterate()))
                .solve(problem);
        return iterates;
    }

    private static void assertFollows(String method, Matrix m, Formula formula) {
        List<double[]> actual = iterates(method + ",step=" + STEP, Inclusion.affine(Sets.box(-1, 1), m, Q), START);
        double[] before = START;
        double[] x = START;
        for (int k = 1; k <= STEPS; k++) {
            double[] next = formula.next(k, x, before);
            assertArrayEquals(next, actual.get(k - 1), 1e-12, method + ", iterate " + k);
            before = x;
            x = next;
        }
    }

    @Test
    void relaxedInertiaWrapsEachStep() {
        assertFollows("tseng-relaxed:alpha=0.25,rho=0.9", MONOTONE, relaxed(InertialFormsTest::tseng, k -> 0.25, 0.9));
        assertFollows(
                "extragradient:alpha=0.1,rho=1.1", MONOTONE, relaxed(InertialFormsTest::extragradient, k -> 0.1, 1.1));
        assertFollows(
                "subgradient-extragradient:alpha=0.1,rho=0.8",
                MONOTONE,
                relaxed(InertialFormsTest::subgradient, k -> 0.1, 0.8));
        assertFollows("subgradient-extragradient:alpha=0", MONOTONE, (k, x, before) -> subgradient(x));
    }

    @Test
    void alternatedInertiaRestsAtEvenSteps() {
        assertFollows(
                "alternated:alpha=0.3,rho=0.9",
                MONOTONE,
                relaxed(InertialFormsTest::tseng, k -> k % 2 == 0 ? 0 : 0.3, 0.9));
    }

    @Test
    void doubleInertiaHasTwoWeights() {
        assertFollows(
                "double-inertial:base=tseng,alpha=1,beta=0.1,rho=0.28",
                MONOTONE,
                (k, x, before) -> sum(0.72, pushed(0.1, x, before), 0.28, tseng(pushed(1, x, before))));
    }

    @Test
    void forwardReflectedTakesItsInertiaInsideTheResolvent() {
        assertFollows(
                "forward-reflected-backward:alpha=0.2",
                MONOTONE,
                (k, x, before) -> clip(sum(1, pushed(0.2, x, before), -STEP, sum(2, f(x), -1, f(before)))));
    }

    @Test
    void fastKrasnoselskiiMannCorrectsByTheLastResidual() {
        UnaryOperator<double[]> residual = x -> minus(x, clip(sum(1, x, -STEP, sum(1, times(GRAM, x), 1, Q))));
        assertFollows(
                "fast-km:a=4,s=1.2",
                GRAM,
                (k, x, before) -> sum(
                        1,
                        pushed(k / (k + 4.0), x, before),
                        1.2 / (k + 4),
                        sum(-(k + 2), residual.apply(x), k, residual.apply(before))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
        tseng-relaxed:alpha=0,rho=1 tseng
        alternated:alpha=0 tseng
        alternated:base=extragradient,alpha=0,rho=0.9 extragradient:rho=0.9
        double-inertial:alpha=0,beta=0,rho=0.5 tseng-adaptive:rho=0.5
        subgradient-extragradient:alpha=1e-300 subgradient-extragradient
        forward-reflected-backward:alpha=1e-300 forward-reflected-backward
        douglas-rachford:alpha=1e-300 douglas-rachford
        """)
    void withoutInertiaEachIsItsTwin(String method, String twin) {
        Problem problem = Inclusion.affine(Sets.box(-1, 1), MONOTONE, Q);
        for (int k = 0; k < STEPS; k++) {
            assertArrayEquals(
                    iterates(twin, problem, START).get(k),
                    iterates(method, problem, START).get(k),
                    1e-13);
        }
    }
}
