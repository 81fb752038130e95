package io.resolvent.tests.solve;

import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.resolvent.auto.Auto;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import io.resolvent.solve.Progress;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import io.resolvent.tests.method.EveryMethod;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Why a solve ends, and that it says converged only when it has. */
class StoppingTest {
    private static final Inclusion BOWL =
            Inclusion.affine(Sets.box(-9, 9), Matrix.of(vector(2, 1), vector(1, 30)), vector(-4, -31.5));
    private static final Operator ROTATION = (x, out) -> {
        out[0] = x[1] - 1;
        out[1] = 1 - x[0];
    };

    static List<String> methods() {
        return EveryMethod.on(Inclusion.of(Sets.everything(), ROTATION).withDefaultStart(0, 0));
    }

    @Test
    void eachLimitHasItsStatus() {
        Solver.Configured endless = using("tseng").tolerance(0);
        assertEquals(
                Status.ITERATION_LIMIT, endless.maxIterations(3).solve(BOWL).status());
        assertEquals(
                Status.TIME_LIMIT, endless.timeLimit(Duration.ZERO).solve(BOWL).status());
        assertEquals(Status.STOPPED, endless.observe(Progress::stop).solve(BOWL).status());
        Result cancelled =
                endless.observe(progress -> Thread.currentThread().interrupt()).solve(BOWL);
        assertTrue(Thread.interrupted());
        assertEquals(Status.INTERRUPTED, cancelled.status());
        assertEquals(1, cancelled.iterations());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyCallIsCounted(String method) {
        long[] calls = new long[2];
        Problem problem = Inclusion.of(
                (step, x, out) -> {
                    calls[0]++;
                    out[0] = x[0];
                },
                (x, out) -> {
                    calls[1]++;
                    out[0] = Math.atan(x[0] - 1);
                });
        assumeTrue(!method.startsWith("subgradient"), "it needs a set, and this A is a lambda");
        Result result = using(method).maxIterations(50).startingAt(3).solve(problem);
        assertArrayEquals(calls, new long[] {result.resolvents(), result.evaluations()});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "forward-backward 1",
                "fista 1",
                "inertial-like 1",
                "tseng 2",
                "contraction:alpha=0.1 2",
                "extragradient 2",
                "golden-ratio 1",
                "primal-dual 1"
            })
    void theStoppingTestAddsUnderATenth(String method, int evaluationsPerStep) {
        Result result = using(method)
                .tolerance(1e-300)
                .maxIterations(500)
                .solve(Catalog.builtIn().family("lasso").create("40x200", 1));
        assertTrue(
                result.evaluations() < 1.1 * evaluationsPerStep * result.iterations(),
                result.evaluations() + " evaluations");
    }

    @Test
    void aStartAtTheSolutionDividesNothingByZero() {
        for (String method : EveryMethod.fastOn(BOWL)) {
            assertArrayEquals(
                    vector(1.5, 1), solved(using(method).startingAt(1.5, 1).solve(BOWL)), 1e-4, method);
        }
        Problem feasible = Split.of(Sets.box(0, 5), Matrix.of(vector(1, 1)), Sets.box(2, 4));
        for (String method : EveryMethod.fastOn(feasible)) {
            assertArrayEquals(
                    vector(2, 1), solved(using(method).startingAt(2, 1).solve(feasible)), 1e-9, method);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tseng-search", "contraction-search", "contraction-descent"})
    void aLineSearchEndsAtAJumpAndAtRounding(String method) {
        Problem jump = Inclusion.of(Sets.everything(), (x, out) -> out[0] = x[0] >= 0 ? 1 : -1);
        assertEquals(
                Status.LINE_SEARCH_FAILED,
                using(method).startingAt(0).solve(jump).status());
        Result rounded = using(method).tolerance(1e-300).maxIterations(5000).solve(BOWL);
        assertFalse(rounded.converged());
        assertArrayEquals(vector(1.5, 1), rounded.solution(), 1e-12);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aValueThatIsNotFiniteStopsTheSolveAtOnce(String method) {
        for (double bad : vector(Double.NaN, Double.POSITIVE_INFINITY)) {
            AtomicInteger calls = new AtomicInteger();
            Problem problem = Inclusion.of(
                    Sets.box(-9, 9), (x, out) -> out[0] = calls.incrementAndGet() > 12 ? bad : Math.pow(x[0] - 1, 3));
            assertEquals(
                    Status.NOT_FINITE,
                    using(method).tolerance(1e-14).startingAt(3).solve(problem).status());
            // A search takes such a value for an overflow, and shrinks its step by 40 orders before it ends.
            assertTrue(calls.get() <= (method.matches(".*(search|descent).*") ? 500 : 16), calls + " calls");
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aNonMonotoneOperatorIsSolvedOrReported(String method) {
        Result result = using(method)
                .startingAt(1, 2)
                .solve(Inclusion.of(Sets.everything(), (x, out) -> Arrays.setAll(out, i -> -x[i] - 1)));
        if (result.converged()) {
            assertArrayEquals(vector(-1, -1), result.solution(), 1e-5);
        } else {
            assertTrue(Set.of(Status.DIVERGED, Status.ITERATION_LIMIT).contains(result.status()), result::toString);
        }
    }

    @Test
    void divergenceIsNamed() {
        Result result =
                using("tseng").startingAt(1).solve(Inclusion.of(Sets.everything(), (x, out) -> out[0] = -x[0] - 1));
        assertEquals(Status.DIVERGED, result.status());
        assertTrue(result.iterations() < 1000);
    }

    @Test
    void shortStepsAreNotConvergence() {
        // At λ = 1/L here, d = 0 and the iterate never moves. The predicted point is (2, 0.2), and the solution (2, 2).
        Problem problem =
                Inclusion.affine(Sets.everything(), Matrix.of(vector(1, 0), vector(0, 0.1)), vector(-2, -0.2));
        Result result = using("contraction:step=1.05").maxIterations(20_000).solve(problem);
        assertEquals(Status.ITERATION_LIMIT, result.status());
    }

    @Test
    void evenlySpreadSingularValuesDoNotBreakDefaultSteps() {
        int[] places = IntStream.range(0, 300).toArray();
        double[] diagonal =
                Arrays.stream(places).mapToDouble(i -> 0.3 + i / 299.0).toArray();
        Problem problem =
                Inclusion.leastSquares(Sets.everything(), Matrix.sparse(300, 300, places, places, diagonal), diagonal);
        for (String method : EveryMethod.fastOn(problem)) {
            assertEquals(1, solved(using(method).solve(problem))[299], 1e-4, method);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward-backward", "fista", "inertial-like", "viscosity", "davis-yin"})
    void forwardBackwardNeverClaimsARotation(String method) {
        assertRefused("not cocoercive", () -> using(method).solve(Game.of(Matrix.of(vector(1, -1), vector(-1, 2)))));
        assertRefused("not cocoercive", () -> using(method)
                .solve(Inclusion.affine(Sets.everything(), Matrix.of(vector(0, 1), vector(-1, 0)), vector(1, 1))));
        assertFalse(using(method)
                .maxIterations(5000)
                .startingAt(3, 0)
                .solve(Inclusion.of(Sets.box(-5, 5), ROTATION))
                .converged());
    }

    @Test
    void problemsWithNoSolutionReportTheDistance() {
        Problem split = Split.of(Sets.box(0, 1), Matrix.of(vector(1, 1)), Sets.point(vector(5)));
        for (String method : EveryMethod.fastOn(split)) {
            Result result = using(method).maxIterations(2000).solve(split);
            assertFalse(result.converged(), method);
            assertEquals(3, result.objective().orElseThrow(), 1e-6, method);
        }
        Problem complementarity = Inclusion.complementarity(Matrix.of(vector(1, -1), vector(-1, 1)), vector(-1, -1));
        for (String method : EveryMethod.on(complementarity)) {
            Result result = using(method).maxIterations(20_000).solve(complementarity);
            assertFalse(result.converged(), method);
            assertTrue(result.certificate() > 0.1, method);
        }
    }

    @Test
    void badArgumentsAreRefused() {
        assertRefused("tolerance", () -> Auto.solver().tolerance(-1));
        assertRefused("starting point", () -> Auto.solver().startingAt(1, 2, 3).solve(BOWL));
        assertRefused("starting point", () -> Auto.solver().startingAt(Double.NaN));
        assertRefused("starting point", () -> Auto.solve(Inclusion.of(Sets.everything(), ROTATION)));
        assertRefused("lambda", () -> Lasso.of(Matrix.of(vector(1)), vector(1), -1));
        assertRefused("target", () -> Lasso.of(Matrix.of(vector(1)), vector(1, 2), 1));
        assertRefused("two different labels", () -> Logistic.of(Matrix.of(vector(1)), vector(1), 1));
    }
}
