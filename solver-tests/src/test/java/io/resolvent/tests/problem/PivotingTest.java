package io.resolvent.tests.problem;

import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.solve.Result;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small dense affine problems on a box, each built around its solution. */
class PivotingTest {
    /** Positive definite, with a skew part of this weight. */
    private static Matrix monotone(Random random, int n, double skew) {
        Matrix b = gaussian(random, n, n);
        Matrix s = gaussian(random, n, n);
        return each(
                n,
                n,
                (i, j) -> IntStream.range(0, n)
                                .mapToDouble(k -> b.get(i, k) * b.get(j, k))
                                .sum()
                        + (i.equals(j) ? n : skew * (s.get(i, j) - s.get(j, i))));
    }

    /** Each entry is inside its box, or held at one end of it. */
    @ParameterizedTest
    @CsvSource({"1, true", "30, false", "1000, false"})
    void thePlantedSolutionIsFound(double skew, boolean inOneStep) {
        for (int n = 1; n < 40; n++) {
            Random random = new Random(n);
            Matrix m = monotone(random, n, skew);
            double[] x = random.doubles(n, -2, 3)
                    .map(entry -> Math.max(-1, Math.min(2, entry)))
                    .toArray();
            double[] pull = each(n, i -> x[i] == -1 ? 1 + random.nextDouble() : x[i] == 2 ? -1 : 0);
            Result result = Auto.solver()
                    .tolerance(1e-10)
                    .solve(Inclusion.affine(Sets.box(-1, 2), m, minus(pull, times(m, x))));
            assertArrayEquals(x, solved(result), 1e-6);
            assertTrue(result.iterations() == 1 || !inOneStep, result::toString);
        }
    }

    /** Every x ≥ 0 with x₁ + x₂ = 1 solves it, and the first guess has a singular matrix. */
    @Test
    void aSingularGuessIsLeftToTheSteps() {
        double[] x =
                solved(Auto.solve(Inclusion.complementarity(Matrix.of(vector(1, 1), vector(1, 1)), vector(-1, -1))));
        assertEquals(1, x[0] + x[1], 1e-5);
    }

    /** The rows are opposed but for rounding, so a factor gives a huge point where there is no solution. */
    @Test
    void aNearlySingularGuessIsNoSolution() {
        Matrix m = Matrix.of(vector(0.1, -0.3), vector(-0.3, 0.9));
        assertFalse(Auto.solver()
                .maxIterations(2000)
                .solve(Inclusion.complementarity(m, vector(-1, -1)))
                .converged());
    }
}
