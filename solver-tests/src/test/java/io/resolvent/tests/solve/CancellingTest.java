package io.resolvent.tests.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.auto.Auto;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Convexity;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import io.resolvent.program.Program;
import io.resolvent.regression.Lasso;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An interrupt reaches each long stage. These tests use no clock: a stage that ignored it would finish, and give another
 * outcome. LimitsBench in solver-peers measures how soon each one ends.
 */
class CancellingTest {
    private static final int SIZE = 600;

    @AfterEach
    void clearTheInterrupt() {
        var unused = Thread.interrupted();
    }

    /** Dense and not diagonally dominant, with the eigenvalue 1 + n·offDiagonal once and 1 otherwise. */
    private static Matrix coupled(double offDiagonal) {
        return Fixtures.each(SIZE, SIZE, (i, j) -> offDiagonal + (i.equals(j) ? 1 : 0));
    }

    @Test
    void aFactorisationIsCancelledAndCanBeMadeAgain() {
        for (Matrix m : Fixtures.layouts(coupled(1))) {
            Resolvent resolvent = Prox.monotone(m).fresh();
            double[] ones = Fixtures.each(SIZE, i -> 1);
            Fixtures.resolve(resolvent, 1, ones);
            Thread.currentThread().interrupt();
            assertThrows(CancellationException.class, () -> Fixtures.resolve(resolvent, 2, ones));
            assertTrue(Thread.interrupted());
            assertEquals(1.0 / (SIZE + 2), Fixtures.resolve(resolvent, 1, ones)[0], 1e-12);
        }
    }

    @Test
    void aConvexityTestThatWasCutShortIsFinishedByTheNextSolve() {
        Thread.currentThread().interrupt();
        Program saddle = Program.minimize(new double[SIZE]).withQuadratic(coupled(-1.01 / SIZE));
        Result cancelled = Auto.solve(saddle);
        assertEquals(Status.INTERRUPTED, cancelled.status());
        assertEquals(SIZE, cancelled.solution().length);
        assertTrue(Thread.interrupted());
        assertThrows(Program.NotConvex.class, () -> Auto.solve(saddle));
    }

    @ParameterizedTest
    @CsvSource({"-1.01, false", "-1, true", "5, true"})
    void convexityIsDecidedWithoutAFactor(double coupling, boolean convex) {
        Sparse q = Convexity.symmetric(coupled(coupling / SIZE).storage(), 1);
        assertEquals(convex, Convexity.failureWithoutFactor(q, Fixtures.each(SIZE, i -> q.get(i, i))) < 0);
    }

    @Test
    void aCancelledPathStartsNoFurtherLambda() {
        Random random = new Random(1);
        Lasso problem = Lasso.of(Fixtures.gaussian(random, 30, 60), Fixtures.gaussian(random, 30), 0)
                .withLambdaRatio(0.01);
        List<Result> path = Fixtures.using("fista")
                .observe(progress -> Thread.currentThread().interrupt())
                .solvePath(problem, problem.lambdaPath(5));
        assertEquals(
                List.of(Status.CONVERGED, Status.INTERRUPTED),
                path.stream().map(Result::status).distinct().toList());
        assertEquals(
                List.of(0L, 0L, 0L),
                path.stream().skip(2).map(Result::evaluations).toList());
    }

    @Test
    void theCommandsLimitCoversAllOfACrossValidation() {
        JsonNode answer =
                Run.solve(Fixtures.CASES.resolve("misreads"), "lasso --data tall.csv --cv 5 --path 9 --time-limit 0");
        assertEquals("time-limit", answer.get("status").asText());
        assertEquals(1, answer.get("path").findValues("x").size());
        assertFalse(answer.has("cv"));
    }
}
