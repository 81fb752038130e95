package io.resolvent.tests.problem;

import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.assertRelative;
import static io.resolvent.tests.Fixtures.dot;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.norm;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Split;
import io.resolvent.program.Program;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import io.resolvent.tests.method.EveryMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProgramTest {
    private static final double[] NONE = {POSITIVE_INFINITY, POSITIVE_INFINITY};
    private static final double[] ZERO = {0, 0};

    /** Hillier and Lieberman's glass works. */
    private static Program plant() {
        return Program.maximize(vector(3, 5))
                .withBounds(ZERO, NONE)
                .subjectTo(
                        Matrix.of(vector(1, 0), vector(0, 2), vector(3, 2)),
                        each(3, i -> NEGATIVE_INFINITY),
                        vector(4, 12, 18));
    }

    @Test
    void aTextbookProgramHasItsShadowPrices() {
        Result result = Auto.solve(plant().withConstant(4));
        assertArrayEquals(vector(2, 6), solved(result), 1e-6);
        assertArrayEquals(vector(0, 1.5, 1), result.dual(), 1e-6);
        assertEquals(40, result.objective().orElseThrow(), 1e-6);
    }

    @Test
    void everyMethodThatAppliesSolvesIt() {
        List<String> methods = EveryMethod.fastOn(plant());
        assertTrue(methods.containsAll(List.of("tseng", "primal-dual", "douglas-rachford")), methods::toString);
        for (String method : methods) {
            Result result = using(method).solve(plant());
            if (result.converged() || Catalog.builtIn().method(method).isProved(plant())) {
                assertArrayEquals(vector(2, 6), solved(result), 1e-3, method);
            }
        }
    }

    @Test
    void aQuadraticNeedsNoConstraints() {
        assertArrayEquals(
                vector(1, -2),
                solved(Auto.solve(Program.minimize(vector(0, 3)).withQuadratic(Matrix.of(vector(2, 1), vector(1, 2))))),
                1e-6);
    }

    @Test
    void aSaddleIsRefused() {
        assertRefused("not convex", () -> Program.minimize(ZERO).withQuadratic(Matrix.of(vector(1, 2), vector(2, 1))));
        assertRefused("not convex", () -> Program.maximize(ZERO).withQuadratic(Matrix.of(vector(1, 0), vector(0, 1))));
    }

    @Test
    void contradictoryRowsComeWithFarkassProof() {
        Matrix a = Matrix.of(vector(1, 1), vector(1e6, 1e6));
        Result result = Auto.solve(Program.minimize(vector(1, 1))
                .subjectTo(a, vector(2, NEGATIVE_INFINITY), vector(POSITIVE_INFINITY, 1e6)));
        assertEquals(Status.INFEASIBLE, result.status());
        assertRelative(vector(1, -1e-6), times(1 / Math.abs(result.ray()[0]), result.ray()), 1e-8, 0);
    }

    @Test
    void anEndlessDescentComesWithItsDirection() {
        Program open = Program.minimize(vector(-1, 0))
                .withBounds(ZERO, NONE)
                .subjectTo(Matrix.of(vector(1, -2)), vector(1), vector(1));
        Result result = Auto.solve(open);
        assertEquals(Status.UNBOUNDED, result.status());
        assertArrayEquals(vector(2, 1), times(1 / Math.abs(result.ray()[1]), result.ray()), 1e-8);
    }

    @Test
    void aDescentWithoutAFeasiblePointIsInfeasible() {
        Program both = Program.minimize(vector(-1, 0))
                .withBounds(ZERO, NONE)
                .subjectTo(Matrix.of(vector(0, 1)), vector(-2), vector(-1));
        assertEquals(Status.INFEASIBLE, Auto.solve(both).status());
    }

    @Test
    void aComplementarityProblemWithoutASolutionHasAProof() {
        Matrix m = Matrix.of(vector(1, -1), vector(-1, 1));
        Result result = Auto.solve(Inclusion.complementarity(m, vector(-1, 0.5)));
        assertEquals(Status.INFEASIBLE, result.status());
        assertArrayEquals(vector(1, 1), times(1 / Math.abs(result.ray()[0]), result.ray()), 1e-8);
    }

    @Test
    void ballsThatAreApartAreShownSoWithTheirDistance() {
        Result result = Auto.solve(Split.of(Sets.ball(1), LinearMap.identity(2), Sets.ball(1, vector(3, 4))));
        assertEquals(Status.INFEASIBLE, result.status());
        assertEquals(3, result.objective().orElseThrow(), 1e-6);
        assertArrayEquals(vector(0.6, 0.8), times(1 / norm(result.ray()), result.ray()), 1e-6);
    }

    /** The rows are made to admit the origin, and a direction d ≥ 0 along which the cost falls. */
    @Property(seed = "1", tries = 200)
    void aProgramWhoseOriginIsFeasibleIsShownUnbounded(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(6);
        int m = 1 + random.nextInt(5);
        double[] d = each(n, j -> 0.1 + random.nextDouble());
        Matrix any = gaussian(random, m + 1, n);
        double[] along = times(any, d);
        Matrix a = each(m, n, (i, j) -> -Math.signum(along[i]) * any.get(i, j));
        double[] c = each(n, j -> -Math.signum(along[m]) * any.get(m, j));
        Result result = Auto.solve(Program.minimize(c)
                .withBounds(new double[n], each(n, j -> POSITIVE_INFINITY))
                .subjectTo(a, each(m, i -> NEGATIVE_INFINITY), each(m, i -> random.nextInt(3))));
        assertEquals(Status.UNBOUNDED, result.status());
        assertTrue(dot(c, result.ray()) < 0 && Arrays.stream(result.ray()).allMatch(entry -> entry >= 0));
        assertTrue(Arrays.stream(times(a, result.ray())).allMatch(entry -> entry <= 1e-8));
    }

    @Test
    void rowsCanBeAddedToThoseThatAreSet() {
        Program first = Program.maximize(vector(3, 5))
                .withBounds(ZERO, NONE)
                .alsoSubjectTo(Matrix.of(vector(1, 0), vector(0, 2)), ZERO, vector(4, 12));
        Matrix last = Matrix.of(vector(3, 2));
        Result added = Auto.solve(first.alsoSubjectTo(last, vector(0), vector(18)));
        assertArrayEquals(vector(2, 6), solved(added), 1e-6);
        assertArrayEquals(vector(0, 1.5, 1), added.dual(), 1e-6);
        assertArrayEquals(vector(0, 9), solved(Auto.solve(first.subjectTo(last, vector(0), vector(18)))), 1e-6);
    }

    @Test
    void everyPlantedOutcomeIsReachedWithItsProof() {
        for (int seed = 0; seed < 2000; seed++) {
            PlantedProgram planted = new PlantedProgram(seed);
            assertEquals(
                    "", planted.fault(Auto.solver().maxIterations(500).solve(planted.program())), planted::toString);
        }
    }

    /** Along 5a = 3b every point is optimal, and far out on that line the objective is lost in rounding. */
    @Test
    void farBoundsDoNotDrawAFlatPartAwayFromTheOrigin() {
        Result result = Auto.solve(Program.minimize(vector(0, 0, 3))
                .withQuadratic(Matrix.of(vector(2.5, -1.5, 0), vector(-1.5, 0.9, 0), vector(0, 0, 0)))
                .withBounds(vector(-1e15, -1e15, 11), vector(1e15, 0, 1e15)));
        assertEquals(33, result.objective().orElseThrow(), 1e-6);
        PlantedProgram planted = new PlantedProgram(15763);
        assertEquals("", planted.fault(Auto.solve(planted.program())));
    }

    @Test
    void anEmptyRowHasNoPrice() {
        Result result = Auto.solve(plant().alsoSubjectTo(Matrix.of(ZERO), vector(0), vector(POSITIVE_INFINITY)));
        assertArrayEquals(vector(0, 1.5, 1, 0), result.dual(), 1e-6);
    }
}
