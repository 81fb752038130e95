package io.resolvent.tests.method;

import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.using;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.linear.LinearMap;
import io.resolvent.method.Sequence;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Composite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequencesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (k-1)/(k+2) | 0.4
            1/(k+1)^2 | 0.0625
            -k^2 | -9
            2^k^2 | 512
            k^-1*6 | 2
            1-k-k | -5
            min(0.5, 1/k) + max(k, 4)*3 | 12.333333333333334
            sqrt(k+1)*log(exp(2)) | 4
            1e-3/(k+1) | 0.00025
            """)
    void anExpressionHasItsUsualValue(String text, double atThree) {
        assertEquals(atThree, Sequence.parse(text).at(3), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/(k+1", "k+", "2k", "sine(k)", "min(k,)", "(n)", "1/(n+1)", "k)"})
    void aBrokenExpressionIsRefusedWithItsKey(String text) {
        assertRefused("alpha", () -> using("contraction:alpha=" + text));
    }

    @Test
    void anExpressionAllocatesNothing() {
        Sequence sequence = Sequence.parse("min(0.5, sqrt(k)/(k+1)^2)");
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        double sum = sequence.at(1) + (double) threads.getCurrentThreadAllocatedBytes();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int k = 1; k <= 10_000; k++) {
            sum += sequence.at(k);
        }
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertTrue(sum > 0 && bytes < 10_000, bytes + " bytes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            kojima-shindo tseng-search false
            kojima-shindo auto false
            pseudo-box tseng-search true
            pseudo-box tseng-adaptive false
            harker-pang tseng-search:step=1/k^2 false
            harker-pang tseng-adaptive:growth=1/k false
            harker-pang tseng-adaptive:growth=1/k^1.1 true
            harker-pang anchored:alpha=0.5,epsilon=1/(k+1)^2 true
            harker-pang anchored:alpha=0.5,epsilon=1/(k+1) false
            harker-pang anchored:alpha=0.5 false
            harker-pang anchored:b=1/(k+1)^2 false
            harker-pang anchored:h=1 false
            harker-pang anderson:base=contraction true
            harker-pang anderson:base=golden-ratio false
            harker-pang halpern:base=forward-reflected-backward false
            """)
    void theLabelFollowsTheTheoremsConditions(String family, String method, boolean proved) {
        Family named = Catalog.builtIn().family(family);
        assertEquals(
                proved,
                Catalog.builtIn()
                        .method(method)
                        .isProved(named.create(named.sizes().get(0), 1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"primal-dual", "davis-yin"})
    void aSmoothPartMustBeCocoerciveForAProof(String method) {
        Composite turning = Composite.of(Sets.everything(), Composite.Term.of(Prox.l1(1), LinearMap.identity(2)))
                .withSmooth(
                        (x, out) -> {
                            out[0] = x[1];
                            out[1] = -x[0];
                        },
                        1);
        assertFalse(Catalog.builtIn().method(method).isProved(turning));
    }
}
