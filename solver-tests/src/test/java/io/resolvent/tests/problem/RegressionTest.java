package io.resolvent.tests.problem;

import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.layouts;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.auto.Auto;
import io.resolvent.linear.Matrix;
import io.resolvent.regression.Lasso;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.tests.method.EveryMethod;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("both-paths")
class RegressionTest {
    private static final Matrix A = Matrix.of(vector(1, 1), vector(2, -2), vector(3, 3), vector(4, 5));
    private static final double[] B = {1.01, 1.98, 3.03, 4.05};
    private static final double[] ANSWER = {0.986842, 0.005951};

    static List<String> methods() {
        return EveryMethod.fastOn(Lasso.of(A, B, 0.5));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void unitsDoNotMatter(String method) {
        Solver.Configured solver = using(method).tolerance(1e-12);
        Result plain = solver.solve(Lasso.of(A, B, 0.5));
        assertArrayEquals(ANSWER, solved(plain), 2e-6);
        for (double[] scale : new double[][] {{1e8, 1}, {1e-8, 1}, {1, 1e8}, {1, 1e-8}}) {
            Result result = solver.solve(Lasso.of(
                    Matrix.rowMajor(4, 2, times(scale[0], entries(A))), times(scale[1], B), 0.5 * scale[0] * scale[1]));
            assertArrayEquals(ANSWER, times(scale[0] / scale[1], solved(result)), 2e-6);
            assertEquals(plain.iterations(), result.iterations(), 3 + 0.3 * plain.iterations());
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void noPenaltyStillConverges(String method) {
        Lasso problem = Lasso.of(
                Matrix.of(vector(0, 5), vector(1, 7), vector(2, 11), vector(3, 13)), vector(17, 17, 17, 17), 0);
        assertArrayEquals(
                vector(-9.508475, 3.457627),
                solved(using(method).tolerance(1e-10).solve(problem)),
                1e-6);
        Result level = using(method).solve(problem.withIntercept());
        assertArrayEquals(vector(0, 0), solved(level), 0);
        assertEquals(17, level.intercept(), 1e-12);
    }

    @Test
    void zeroIsFoundAtOnce() {
        // Aᵀb = (30.26, 26.39).
        assertEquals(30.26, Lasso.of(A, B, 0).lambdaMax(), 1e-12);
        for (Lasso problem : List.of(
                Lasso.of(A, B, 0).withLambdaRatio(1),
                Lasso.of(A, B, 99),
                Lasso.of(A, new double[4], 1),
                Lasso.of(Matrix.rowMajor(4, 2, new double[8]), B, 1),
                Lasso.of(Matrix.rowMajor(4, 2, new double[8]), B, 0))) {
            for (String method : EveryMethod.on(Lasso.of(A, B, 1))) {
                Result result = using(method).solve(problem);
                assertArrayEquals(vector(0, 0), solved(result), 0, method);
                assertEquals(0, result.iterations());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void zeroAndConstantColumnsGetZero(String method) {
        Solver.Configured solver = using(method).tolerance(1e-12);
        double[] alone = solved(solver.solve(Lasso.of(A, B, 0.5).withIntercept().standardized()));
        for (Matrix zero : layouts(Matrix.of(vector(1, 0, 1), vector(2, 0, -2), vector(3, 0, 3), vector(4, 0, 5)))) {
            assertArrayEquals(vector(ANSWER[0], 0, ANSWER[1]), solved(solver.solve(Lasso.of(zero, B, 0.5))), 2e-6);
        }
        for (Matrix constant :
                layouts(Matrix.of(vector(1, 0.1, 1), vector(2, 0.1, -2), vector(3, 0.1, 3), vector(4, 0.1, 5)))) {
            assertArrayEquals(
                    vector(alone[0], 0, alone[1]),
                    solved(solver.solve(
                            Lasso.of(constant, B, 0.5).withIntercept().standardized())),
                    2e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aWrongWarmStartIsCorrectedAndLeftAlone(String method) {
        double[] start = {0, -40};
        assertArrayEquals(
                ANSWER, solved(using(method).tolerance(1e-12).startingAt(start).solve(Lasso.of(A, B, 0.5))), 2e-6);
        assertArrayEquals(vector(0, -40), start);
    }

    @Test
    void aPathFollowsSoftThresholding() {
        Lasso problem = Lasso.of(Matrix.of(vector(1, 0), vector(0, 1)), vector(8, -3), 1);
        assertArrayEquals(vector(8, 4, 2, 1), problem.lambdaPath(4), 1e-12);
        List<Result> path = Auto.solver().solvePath(problem, 8, 4, 2, 1);
        assertArrayEquals(
                vector(0, 0, 4, 0, 6, -1, 7, -2),
                path.stream()
                        .flatMapToDouble(result -> Arrays.stream(solved(result)))
                        .toArray(),
                1e-9);
    }
}
