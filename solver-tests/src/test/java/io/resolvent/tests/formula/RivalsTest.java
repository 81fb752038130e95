package io.resolvent.tests.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.linear.Matrix;
import io.resolvent.method.Iteration;
import io.resolvent.operator.Prox;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.CachingOracle;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The methods that exist only as formulas, against their papers' recurrences. In the plane F and A multiply by complex numbers. */
class RivalsTest {
    private static final Complex F = new Complex(0.3, 0.9);
    private static final Complex A = new Complex(0.05, -0.4);
    private static final Complex START = new Complex(1, 2);
    private static final double STEP = 0.3;
    private static final int STEPS = 30;

    private static Matrix times(Complex z) {
        return Matrix.of(new double[][] {{z.getReal(), -z.getImaginary()}, {z.getImaginary(), z.getReal()}});
    }

    /** J(from − λF(at)). */
    private static Complex descend(Complex from, Complex at) {
        return from.subtract(F.multiply(at).multiply(STEP))
                .divide(A.multiply(STEP).add(1));
    }

    private static Complex towards(Complex from, double share, Complex to) {
        return from.add(to.subtract(from).multiply(share));
    }

    private static void assertTakes(String setting, int evaluations, List<Complex> iterates) {
        Problem problem = Inclusion.affine(Prox.monotone(times(A)), times(F), new double[2]);
        CachingOracle oracle =
                new CachingOracle(problem, new double[] {START.getReal(), START.getImaginary()}, null, 0);
        Iteration iteration = Catalog.builtIn().method(setting + "step=" + STEP).start(oracle);
        for (int k = 1; k <= STEPS; k++) {
            iteration.step(k);
            Complex expected = iterates.get(k + 1);
            assertArrayEquals(
                    new double[] {expected.getReal(), expected.getImaginary()},
                    iteration.iterate(),
                    1e-12,
                    "step " + k);
        }
        assertEquals(evaluations, oracle.model().evaluations());
    }

    /** x₀ and x₁. */
    private static List<Complex> starts() {
        return new ArrayList<>(List.of(START, START));
    }

    @Test
    void popovReusesTheLastValueOfF() {
        List<Complex> x = starts();
        Complex y = START;
        for (int k = 1; k <= STEPS; k++) {
            Complex w = towards(x.get(k), -0.2, x.get(k - 1));
            y = descend(w, y);
            x.add(descend(w, y));
        }
        assertTakes("popov:alpha=0.2,", STEPS + 1, x);
    }

    @Test
    void theReflectedGradientLooksAtTheMirrorImage() {
        List<Complex> x = starts();
        for (int k = 1; k <= STEPS; k++) {
            x.add(descend(x.get(k), towards(x.get(k - 1), 2, x.get(k))));
        }
        assertTakes("reflected-gradient:", STEPS, x);
    }

    /** Lee and Kim's weights 1/(j + 1), with (F + A)(x) in place of F(x) in the half step. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8})
    void theFastExtragradientIsAnchoredAndRestarts(double restart) {
        List<Complex> x = starts();
        Complex anchor = START;
        double size = Double.NaN;
        int restarts = 0;
        for (int k = 1, j = 0; k <= STEPS; k++, j++) {
            Complex pulled = towards(x.get(k), 1.0 / (j + 1), anchor);
            x.add(descend(pulled, pulled.subtract(F.add(A).multiply(x.get(k)).multiply(STEP * j / (j + 1)))));
            double residual = F.add(A).multiply(x.get(k + 1)).norm();
            if (residual < restart * size) {
                anchor = x.get(k + 1);
                j = -1;
                restarts++;
            }
            size = k == 1 || j < 0 ? residual : size;
        }
        assertEquals(restart > 0, restarts > 0);
        // After a restart the half step stands at the iterate, where F is known.
        assertTakes("fast-extragradient:restart=" + restart + ",", 2 * STEPS - restarts, x);
    }

    @Test
    void theFastReflectedMethodCorrectsItsInertia() {
        List<Complex> x = starts();
        Complex before = START;
        for (int k = 1; k <= STEPS; k++) {
            Complex y = towards(x.get(k), -k / (k + 10.0), x.get(k - 1))
                    .add(before.subtract(x.get(k)).multiply(1 - 5.4 / (k + 10)));
            x.add(descend(y, x.get(k).add(y).subtract(before)));
            before = y;
        }
        assertTakes("fast-reflected:", STEPS, x);
    }
}
