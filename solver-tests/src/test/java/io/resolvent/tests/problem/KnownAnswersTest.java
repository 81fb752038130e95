package io.resolvent.tests.problem;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.image.Denoising;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Composite;
import io.resolvent.problem.Cournot;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import io.resolvent.regression.Logistic;
import io.resolvent.solve.Result;
import io.resolvent.tests.method.EveryMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published and closed-form answers, by every method that applies. */
@Tag("both-paths")
class KnownAnswersTest {
    private static void assertSolvedByAll(Problem problem, double delta, double... expected) {
        List<String> methods = EveryMethod.fastOn(problem);
        assertTrue(methods.size() > 10);
        for (String method : methods) {
            Result result = using(method).tolerance(1e-10).solve(problem);
            assertTrue(result.converged(), () -> method + ": " + result);
            assertArrayEquals(expected, result.solution(), delta, method);
        }
    }

    @Test
    void cournotMarket() {
        assertSolvedByAll(
                Cournot.market(vector(10, 8, 6, 4, 2), vector(1.2, 1.1, 1, 0.9, 0.8), 5000, 1.1),
                2e-6,
                36.932511,
                41.818141,
                43.706578,
                42.659240,
                39.178952);
    }

    @Test
    void riverBasin() {
        Matrix limits = Matrix.of(
                vector(3.25, 1.25, 4.125),
                vector(2.2915, 1.5625, 2.8125),
                vector(-1, 0, 0),
                vector(0, -1, 0),
                vector(0, 0, -1));
        Matrix m = Matrix.of(vector(0.04, 0.01, 0.01), vector(0.01, 0.12, 0.01), vector(0.01, 0.01, 0.04));
        assertSolvedByAll(
                Inclusion.affine(Sets.polyhedron(limits, vector(100, 100, 0, 0, 0)), m, vector(-2.90, -2.88, -2.85)),
                1e-6,
                21.144796,
                16.027853,
                2.725963);
    }

    @Test
    void kuhnPoker() {
        Game game = Game.of(new Inputs(Dialect.DETECT, note -> {}).matrix(CASES.resolve("kuhn-poker.csv")));
        for (String method :
                List.of("auto", "tseng-adaptive", "contraction", "extragradient", "primal-dual", "halpern")) {
            Result result = using(method).tolerance(1e-8).solve(game);
            assertTrue(result.converged(), method);
            assertEquals(-1.0 / 3, result.objective().orElseThrow(), 1e-6, method);
        }
    }

    @Test
    void rockPaperScissorsWithUnevenStakes() {
        assertSolvedByAll(
                Game.of(Matrix.of(vector(0, -1, 2), vector(1, 0, -3), vector(-2, 3, 0))),
                1e-8,
                0.5,
                1.0 / 3,
                1.0 / 6,
                0.5,
                1.0 / 3,
                1.0 / 6);
    }

    @Test
    void tangAndZhangsFirstExample() {
        double[] offset = {-1, 2, 0};
        assertSolvedByAll(
                Inclusion.of(Prox.squaredL2(3), (x, out) -> Arrays.setAll(out, i -> x[i] / 3 + offset[i]))
                        .withDefaultStart(0.2, 0.1, -0.3),
                1e-8,
                0.3,
                -0.6,
                0);
    }

    @Test
    void complementarity() {
        assertSolvedByAll(Inclusion.complementarity(Matrix.of(vector(2, 1), vector(1, 2)), vector(-4, 1)), 1e-8, 2, 0);
    }

    @Test
    void leastSquaresOnAnL1Ball() {
        assertSolvedByAll(
                Inclusion.leastSquares(Sets.l1Ball(3), LinearMap.identity(3), vector(3, -2, 0.5)), 1e-8, 2, -1, 0);
    }

    @Test
    void splitFeasibility() {
        assertSolvedByAll(
                Split.of(Sets.box(0, 5), Matrix.of(vector(1, 1), vector(1, -1)), Sets.point(vector(3, 1))), 1e-8, 2, 1);
    }

    @Test
    void splitMinimisation() {
        assertSolvedByAll(
                Split.of(
                        Prox.squaredL2(1).translated(vector(2, 1)),
                        Matrix.of(vector(1, 1)),
                        Prox.l1(1).translated(vector(3))),
                1e-8,
                2,
                1);
    }

    @Test
    void anEquilibriumPicksAmongTheFeasiblePoints() {
        Problem problem = Split.of(Sets.box(-1, 1), Matrix.of(vector(1, 1)), Sets.box(0, 1))
                .withEquilibrium(Sets.box(-1, 1), (x, out) -> Arrays.setAll(out, i -> 4 * (x[i] - 0.25)));
        for (String method : List.of("auto", "mann-split", "mann-proximal")) {
            assertArrayEquals(vector(0.25, 0.25), solved(using(method).solve(problem)), 1e-5);
        }
        assertRefused("equilibrium", () -> using("tseng").solve(problem));
    }

    @Test
    void autoSolvesAnEquilibriumInAnyUnitsAndFromAKink() {
        for (double unit : new double[] {1e-6, 1, 1e6}) {
            for (double kink : new double[] {0, 0.5}) {
                Problem problem = Split.of(Sets.box(-1, 1), Matrix.of(vector(1, 1)), Sets.box(0, 1))
                        .withEquilibrium(
                                Sets.box(-1, 1),
                                (x, out) ->
                                        Arrays.setAll(out, i -> unit * (x[i] - 0.25 + kink * (Math.signum(x[i]) - 1))));
                assertArrayEquals(vector(0.25, 0.25), solved(using("auto").solve(problem)), 1e-5);
            }
        }
    }

    @Test
    void aWarmStartDoesNotSlowAutoOnAnEquilibrium() {
        Problem problem = Split.of(Sets.box(-1, 1), Matrix.of(vector(1, 1)), Sets.box(0, 1))
                .withEquilibrium(Sets.box(-1, 1), (x, out) -> Arrays.setAll(out, i -> (4 + i) * (x[i] - 0.25)));
        for (double error : new double[] {1e-3, 1e-5, 1e-9}) {
            var warm = using("auto")
                    .startingAt(vector(0.25 + error, 0.25 - error / 2))
                    .maxIterations(100);
            assertArrayEquals(vector(0.25, 0.25), solved(warm.solve(problem)), 1e-5);
        }
    }

    @Test
    void aCompositeReturnsItsDualToo() {
        double[] f = {3, -0.5};
        Composite one = Composite.of(Sets.everything(), Composite.Term.of(Prox.l1(1), LinearMap.identity(2)))
                .withSmooth((x, out) -> Arrays.setAll(out, i -> x[i] - f[i]), 1);
        assertSolvedByAll(one, 1e-8, 2, 0);
        for (String method : List.of("auto", "tseng", "davis-yin", "primal-dual")) {
            assertArrayEquals(
                    vector(1, -0.5), using(method).tolerance(1e-10).solve(one).dual(), 1e-8, method);
        }
        // min ½‖x − f‖² + |x₁ − x₂| + ½‖x‖², where the term |x₁ − x₂| moves each entry by 1.
        Composite two = Composite.of(
                Prox.squaredL2(1),
                Composite.Term.of(Prox.l1(1), Matrix.of(vector(1, -1))),
                Composite.Term.of(Prox.squaredL2(1), LinearMap.identity(2)).shiftedBy(f));
        assertSolvedByAll(two, 1e-8, 1, 0.25);
    }

    @Test
    void denoisingMovesTwoLevelsTogether() {
        assertSolvedByAll(Denoising.of(Matrix.of(vector(0, 0, 1, 1)), 0.2), 1e-4, 0.1, 0.1, 0.9, 0.9);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 21", "21, 1", "5, 37"})
    void autoDenoisesAsThePlainMethodsDo(int height, int width) {
        Problem problem = Denoising.of(gaussian(new Random(1), height, width), 0.4);
        assertArrayEquals(
                solved(using("fista").tolerance(1e-9).solve(problem)),
                solved(Auto.solver().tolerance(1e-9).solve(problem)),
                1e-3);
    }

    @Test
    void logisticRegressionOnOneFeature() {
        // The slope is −3(1 − p) + p + λ, so p = (3 − λ)/4.
        assertSolvedByAll(
                Logistic.of(Matrix.of(vector(1), vector(1), vector(1), vector(1)), vector(7, 7, 7, 2), 0.5),
                1e-4,
                Math.log(0.625 / 0.375));
    }
}
