package io.resolvent.tests.units;

import static io.resolvent.tests.Fixtures.assertRelative;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Cournot;
import io.resolvent.problem.Inclusion;
import io.resolvent.solve.Result;
import io.resolvent.tests.method.EveryMethod;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts far from the answer or at a pole, and operators that exist only on their set. */
class StartsTest {
    private static final Inclusion MARKET =
            Cournot.market(vector(10, 8, 6, 4, 2), vector(1.2, 1.1, 1, 0.9, 0.8), 5000, 1.1);
    private static final double[] OUTPUTS = {36.933, 41.818, 43.707, 42.659, 39.179};

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 2, 1000, 1e9})
    void theCournotMarketIsSolvedFromAnywhere(double output) {
        assertArrayEquals(
                OUTPUTS,
                solved(Auto.solver()
                        .maxIterations(2000)
                        .startingAt(each(5, i -> output))
                        .solve(MARKET)),
                2e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 1000})
    void theGoldenRatioFollowsItsSlopeDown(double output) {
        assertArrayEquals(
                OUTPUTS,
                solved(using("golden-ratio")
                        .maxIterations(500)
                        .startingAt(each(5, i -> output))
                        .solve(MARKET)),
                2e-3);
    }

    @Test
    void aPoleAtTheStartDoesNotSetTheScale() {
        Inclusion price =
                Inclusion.of(Sets.box(0.001, POSITIVE_INFINITY), (p, out) -> out[0] = p[0] - 100 / (p[0] * p[0]));
        assertEquals(Math.cbrt(100), solved(Auto.solver().startingAt(0.001).solve(price))[0], 1e-4);
        for (String method : EveryMethod.fastOn(price.withDefaultStart(0.001))) {
            Result result = using(method).maxIterations(2000).startingAt(0.001).solve(price);
            assertTrue(!result.converged() || Math.abs(result.solution()[0] - Math.cbrt(100)) < 1e-4, method);
        }
        // The default steps follow the slope at the pole, and crawl. A search from a step of its own arrives.
        for (String method : List.of("tseng-search:step=1", "contraction-search:step=1")) {
            assertEquals(Math.cbrt(100), solved(using(method).startingAt(0.001).solve(price))[0], 1e-4, method);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-5, 0, 1e-9, 1, 1e8})
    void anOperatorIsEvaluatedOnlyOnItsSet(double start) {
        double[] levels = {2, -1, 1e-2, 300};
        Inclusion roots =
                Inclusion.of(Sets.nonNegative(), (x, out) -> Arrays.setAll(out, i -> Math.sqrt(x[i]) - levels[i]));
        assertRelative(
                vector(4, 0, 1e-4, 9e4),
                solved(Auto.solver().startingAt(each(4, i -> start)).solve(roots)),
                1e-4,
                1e-6);
    }

    @Test
    void entropyOnASimplexGivesTheSoftmax() {
        double[] costs = {0, 1, 2, 5};
        Inclusion entropy =
                Inclusion.of(Sets.simplex(), (x, out) -> Arrays.setAll(out, i -> Math.log(x[i]) + costs[i]));
        double[] weights = each(4, i -> Math.exp(-costs[i]));
        assertRelative(
                times(1 / Arrays.stream(weights).sum(), weights),
                solved(Auto.solver().startingAt(0.25, 0.25, 0.25, 0.25).solve(entropy)),
                1e-4,
                0);
    }
}
