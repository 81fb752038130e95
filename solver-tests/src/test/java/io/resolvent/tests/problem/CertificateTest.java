package io.resolvent.tests.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.StoppingTest;
import io.resolvent.tests.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates on their own, at points that no method chose. */
class CertificateTest {
    private static double certificate(Problem problem, double... x) {
        CachingOracle oracle = new CachingOracle(problem, null, null, 1e-6);
        return oracle.model().certificate(oracle).at(oracle.evaluate(x), Double.POSITIVE_INFINITY);
    }

    /** F(x) = (x₁ − 1, unit·(x₂ − 1)). The residual as a whole cannot see the second row if its unit is small. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-6, 1})
    void eachRowIsJudgedInItsOwnUnits(double unit) {
        Problem problem = Inclusion.affine(
                Sets.everything(), Matrix.of(new double[] {1, 0}, new double[] {0, unit}), new double[] {-1, -unit});
        assertTrue(certificate(problem, 1, 1) < 1e-15);
        // The row misses by a thousandth of its terms. Probes may halve an estimate, but do no more.
        assertEquals(1e-3, certificate(problem, 1, 1.001), 0.6e-3);
    }

    @Test
    void aPointThatHasRunAwayDoesNotPassByItsLargeTerms() {
        // The rows ask for x₁ − x₂ = 1 and x₁ − x₂ = −1.
        Problem problem = Inclusion.affine(
                Sets.everything(), Matrix.of(new double[] {1, -1}, new double[] {-1, 1}), new double[] {-1, -1});
        for (double far : new double[] {1e3, 1e9, 1e18}) {
            assertTrue(certificate(problem, far, far) > 0.1, "at " + far);
        }
    }

    @Test
    void aCertificateJudgesItsEvaluationWhateverCameAfterIt() {
        for (Family family : Catalog.builtIn().families()) {
            Problem problem = family.create(family.sizes().get(0), 1);
            double[] found = new double[2];
            for (int disturbed = 0; disturbed < 2; disturbed++) {
                CachingOracle oracle = new CachingOracle(problem, null, null, 1e-6);
                Model model = oracle.model();
                StoppingTest certificate = model.certificate(oracle);
                double[] x = Fixtures.each(model.dimension(), i -> 1e-3 * (1 + i % 3));
                Evaluation at = oracle.evaluate(x);
                if (disturbed == 1) {
                    model.forward(Fixtures.times(7, x), new double[x.length]);
                }
                found[disturbed] = certificate.at(at, Double.POSITIVE_INFINITY);
            }
            assertEquals(found[0], found[1], 1e-12 * found[0], family.name());
        }
    }
}
