package io.resolvent.tests.gate;

import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.bench.gate.Rule;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.results.Ratio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleTest {
    @Test
    void theIntervalIsStudents() {
        // The mean is 0.2, its error 0.1/√3, and t with 2 degrees of freedom is 4.3027.
        assertEquals(
                Math.exp(0.2 + 4.3027 * 0.1 / Math.sqrt(3)),
                Ratio.ofPairs(vector(0.1, 0.2, 0.3)).upper(0.025),
                1e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "1.10, 0.005, 1, REGRESSION",
        "1.02, 0.001, 1, PASS",
        "1.05, 0.015, 1, REGRESSION",
        "1.05, 0.015, 100, UNDECIDED",
        "1.00, 0.05, 1, UNDECIDED",
        "0.90, 0.005, 1, FASTER"
    })
    void aRegressionNeedsSizeAndCorrectedSignificance(double ratio, double error, int tests, Verdict expected) {
        assertEquals(expected, new Rule(0.03, tests).judge(new Ratio(Math.log(ratio), error, 9)));
    }
}
