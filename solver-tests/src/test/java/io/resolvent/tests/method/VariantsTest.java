package io.resolvent.tests.method;

import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.linear.Matrix;
import io.resolvent.method.Contraction;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.Method;
import io.resolvent.method.Metric;
import io.resolvent.method.Step;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What only the Java interface offers. */
class VariantsTest {
    /** F(x) = x − 2 in one unknown. */
    private static final Inclusion LINE = Inclusion.affine(Sets.everything(), Matrix.of(vector(1)), vector(-2));

    @Test
    void theMinNormMethodFindsTheLeastSolutionAndThePlainOneDoesNot() {
        Problem plane = Inclusion.leastSquares(Sets.everything(), Matrix.of(vector(1, 1)), vector(2));
        Function<String, double[]> limit = method -> using(method)
                .tolerance(0)
                .maxIterations(20_000)
                .startingAt(5, -1)
                .solve(plane)
                .solution();
        assertArrayEquals(vector(1, 1), limit.apply("inertial-like-min-norm"), 1e-2);
        assertArrayEquals(vector(4, -2), limit.apply("inertial-like"), 1e-9);
        assertArrayEquals(vector(0, 2), limit.apply("viscosity:anchor=1/3"), 1e-2);
    }

    @Test
    void aPreviousPointAndASequenceShapeTheFirstStep() {
        Method method = ForwardBackward.plain().withStep(Step.of(k -> 0.5 / k)).withInertia(k -> 0.25 * k);
        // w = 4 + ¼(4 − 0) = 5, and x⁺ = 5 − ½(5 − 2).
        assertArrayEquals(
                vector(3.5),
                Solver.using(method)
                        .maxIterations(1)
                        .previous(0)
                        .startingAt(4)
                        .solve(LINE)
                        .solution(),
                1e-15);
    }

    @Test
    void theMetricOfADiagonalProblemSolvesItInOneStep() {
        Problem problem = Inclusion.affine(Prox.l1(1), Matrix.of(vector(1, 0), vector(0, 100)), vector(-3, 201));
        Result result = Solver.using(ForwardBackward.plain()
                        .withStep(Step.of(1))
                        .withMetric(Metric.of(Matrix.of(vector(1, 0), vector(0, 100)))))
                .solve(problem);
        assertArrayEquals(vector(2, -2), solved(result), 1e-14);
        assertEquals(1, result.iterations());
    }

    @Test
    void contractionIteratesCanBeKeptInASet() {
        Method method = Contraction.fixed().withGamma(1.9).projectedOnto(Sets.box(0, 2));
        Result result = Solver.using(method)
                .observe(progress -> assertTrue(progress.iterate()[0] <= 2))
                .solve(LINE);
        assertArrayEquals(vector(2), solved(result), 1e-5);
    }

    @Test
    void theProximalPointStepIsItsFormula() {
        List<double[]> iterates = new ArrayList<>();
        using("proximal-point:step=1,alpha1=0.1,alpha2=0.2")
                .maxIterations(1)
                .previous(1)
                .startingAt(3)
                .observe(progress -> iterates.add(progress.iterate()))
                .solve(Inclusion.of(Prox.squaredL2(1)));
        assertArrayEquals(vector((3 + 0.2) / 2 + 0.4), iterates.get(0), 1e-15);
    }

    @Test
    void andersonRejectsADependentHistory() {
        // Far from the box's wall every step is the same, so all differences of residuals are zero.
        Problem slope =
                Inclusion.of(Sets.box(-50, 50), (x, out) -> Arrays.fill(out, 1)).withLipschitz(1);
        List<Double> path = new ArrayList<>();
        Result result = using("anderson:base=forward-backward,step=1")
                .startingAt(0, 0)
                .observe(progress -> path.add(progress.iterate()[0]))
                .solve(slope);
        assertEquals(List.of(-1.0, -2.0, -3.0, -4.0, -5.0), path.subList(0, 5));
        assertArrayEquals(vector(-50, -50), solved(result), 1e-9);
    }
}
