package io.resolvent.tests.method;

import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Result;
import org.junit.jupiter.api.Test;

class SelfTuningTest {
    /** A rotation is where every constant inertia harms. */
    @Test
    void itDoesNoHarmOnARotation() {
        Problem rotation = Inclusion.affine(Sets.everything(), Matrix.of(vector(0, 1), vector(-1, 0)), vector(1, 2));
        Result tuned = using("tseng:alpha=auto").solve(rotation);
        assertArrayEquals(vector(2, -1), solved(tuned), 1e-4);
        assertTrue(tuned.evaluations() <= using("tseng").solve(rotation).evaluations());
    }

    /** With condition number 1000, plain steps need its order of iterations, and the best inertia its root. */
    @Test
    void itGainsAlongAValleyAndEvaluatesNothingMore() {

        Problem valley = Inclusion.of(Sets.everything(), (x, out) -> {
                    out[0] = x[0] - 1;
                    out[1] = 1e-3 * (x[1] - 2);
                })
                .withLipschitz(1);
        Result tuned = using("tseng:alpha=auto").startingAt(0, 0).solve(valley);
        assertArrayEquals(vector(1, 2), solved(tuned), 1e-3);
        assertEquals(
                using("tseng")
                        .tolerance(0)
                        .maxIterations(40)
                        .startingAt(0, 0)
                        .solve(valley)
                        .evaluations(),
                using("tseng:alpha=auto")
                        .tolerance(0)
                        .maxIterations(40)
                        .startingAt(0, 0)
                        .solve(valley)
                        .evaluations());
        assertTrue(5 * tuned.iterations()
                < using("tseng").startingAt(0, 0).solve(valley).iterations());
    }

    @Test
    void itKeepsItsStepsTheoremAndNoMore() {
        Problem problem = Catalog.builtIn().family("harker-pang").create("4", 1);
        assertTrue(Catalog.builtIn().method("tseng:alpha=auto").isProved(problem));
        assertFalse(Catalog.builtIn().method("tseng:alpha=auto,step=1.1/L").isProved(problem));
    }

    /** Its quotient is as small as a valley's, but it cannot bear a valley's inertia. */
    @Test
    void itBacksOffOnASlowDampedRotation() {
        Problem spiral = Inclusion.of(Prox.monotone(Matrix.of(vector(1e-3, 3e-3), vector(-3e-3, 1e-3)))
                        .plusLinear(vector(-4e-3, 2e-3)))
                .withDefaultStart(0, 0);
        Result tuned = using("proximal-point:alpha=auto").solve(spiral);
        assertArrayEquals(vector(1, 1), solved(tuned), 1e-4);
        assertTrue(tuned.iterations() < using("proximal-point").solve(spiral).iterations());
    }
}
