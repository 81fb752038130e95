package io.resolvent.tests.gate;

import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Rule;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.time.Budget;
import io.resolvent.bench.gate.time.Sampler;
import io.resolvent.bench.gate.time.TimeCheck;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Shard;
import io.resolvent.tests.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

    @Test
    void aWildPairAmongEightIsTrimmed() {
        // 2 to 7 remain. Winsorised, the squares about 4.5 sum to 30, and 30 / (6 · 5) is 1.
        Ratio ratio = Ratio.ofTrimmedPairs(vector(900, 1, 2, 3, 4, 5, 6, 7));
        assertEquals(4.5, ratio.log(), 1e-12);
        assertEquals(1, ratio.standardError(), 1e-12);
        assertEquals(5, ratio.degreesOfFreedom());
        assertEquals(3, Ratio.ofTrimmedPairs(vector(0, 0, 0, 0, 0, 0, 21)).log(), 1e-12);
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

    /** Pairs drawn from a normal distribution of log ratios. */
    private record Simulated(Random random, int benchmarks, double slowdown, double noise) implements Sampler {
        @Override
        public List<String> list(boolean ofBaseline, Pattern filter) {
            return IntStream.range(0, benchmarks).mapToObj(i -> "b" + i).toList();
        }

        @Override
        public Sample sample(Match benchmark, int pair, double halfWidth) {
            return new Sample(Math.log1p(slowdown) + noise * random.nextGaussian(), 1, Double.NaN, Double.NaN);
        }

        @Override
        public List<String> warnings() {
            return List.of();
        }

        @Override
        public void close() {}
    }

    private static double rate(int status, int benchmarks, double slowdown, double noise) {
        Random random = new Random(1);
        int runs = 4000 / benchmarks;
        return (double) IntStream.range(0, runs)
                        .filter(run -> timed(new Simulated(random, benchmarks, slowdown, noise), 3600)
                                        .exitStatus()
                                == status)
                        .count()
                / runs;
    }

    private static Findings timed(Sampler sampler, int seconds) {
        TimeCheck check = new TimeCheck(
                sampler, Policy.of(0.03), null, Shard.WHOLE, new Budget(Duration.ofSeconds(seconds)), line -> {});
        check.run();
        return check.findings();
    }

    /** The bounds are the rule's promises; docs/gate.md quotes the rates that this prints. */
    @ParameterizedTest
    @CsvSource({"0.005, 0.99", "0.02, 0.95", "0.08, 0.5"})
    @Slow
    void theWholeSequentialRuleKeepsItsErrorRatesAndDecides(double noise, double leastPower) {
        double alarms = rate(1, 1, 0, noise);
        double alarmsOfMany = rate(1, 25, 0, noise);
        double passes = rate(0, 1, 0.05, noise);
        System.out.printf(
                "noise %s: false alarms %.4f, of 25 benchmarks %.4f; false passes %.4f; identical passes %.4f%n",
                noise, alarms, alarmsOfMany, passes, rate(0, 1, 0, noise));
        assertTrue(alarms <= 0.05 && alarmsOfMany <= 0.05);
        assertTrue(passes <= 0.025);
        assertTrue(rate(0, 1, 0, noise) >= leastPower, "identical code passes");
        assertTrue(rate(1, 1, 0.1, noise) >= leastPower, "a slowdown of a tenth is caught");
    }

    @Test
    void aPassPaysForEachLook() {
        Ratio ratio = new Ratio(0, 0.02, 9);
        assertEquals(Verdict.PASS, new Rule(0.03, 1, 1).judge(ratio));
        assertEquals(Verdict.UNDECIDED, new Rule(0.03, 1, 1.0 / 7).judge(ratio));
    }

    @Test
    void anUndecidedResultSaysWhyAndWhatItNeeds() {
        Findings noisy = timed(new Simulated(new Random(1), 20, 0, 0.15), 3600);
        List<String> notes = noisy.findings().stream()
                .filter(finding -> finding.verdict() == Verdict.UNDECIDED)
                .map(Finding::note)
                .toList();
        assertTrue(notes.stream().allMatch(note -> note.startsWith("too noisy for the 40 pairs")), notes::toString);
        assertTrue(notes.stream().anyMatch(note -> note.matches(".*it needs about \\d+ more pairs")), notes::toString);
    }

    /** Short turns see no change, and the totals and long turns see all of it. */
    private static final class RareCost implements Sampler {
        private final Random random = new Random(1);
        private final double rise;
        private boolean isLong;

        RareCost(double rise) {
            this.rise = rise;
        }

        @Override
        public List<String> list(boolean ofBaseline, Pattern filter) {
            return List.of("b");
        }

        @Override
        public Sample sample(Match benchmark, int pair, double halfWidth) {
            double whole = Math.log1p(rise) + 0.005 * random.nextGaussian();
            return isLong
                    ? new Sample(whole, 1, Double.NaN, Double.NaN)
                    : new Sample(0.002 * random.nextGaussian(), 1, Double.NaN, Double.NaN, whole);
        }

        @Override
        public void lengthenTurns(Match benchmark) {
            isLong = true;
        }

        @Override
        public List<String> warnings() {
            return List.of();
        }

        @Override
        public void close() {}
    }

    @Test
    void aPassNeedsTheTotalsToAgree() {
        RareCost none = new RareCost(0);
        assertEquals(0, timed(none, 3600).exitStatus());
        assertFalse(none.isLong);
        Finding rare = timed(new RareCost(0.2), 3600).findings().get(0);
        assertEquals(Verdict.REGRESSION, rare.verdict());
        assertEquals(1.2, rare.ratio(), 0.02);
        assertEquals(3, timed(new RareCost(0.2), 0).exitStatus());
    }

    /** 3.058, with the interval 1.414 to 6.610 from three pairs, among hundreds of benchmarks. */
    @Test
    void anIntervalFarAboveTheThresholdDecides() {
        Ratio ratio = new Ratio(Math.log(3.058), Math.log(6.610 / 3.058) / 4.3027, 2);
        assertEquals(Verdict.REGRESSION, new Rule(0.03, 600, 0.3).judge(ratio));
    }

    @ParameterizedTest
    @CsvSource({
        "0123456789, 0.2, PASS",
        "0123456789, 0.1, PASS",
        "0123456789, 0.4, REGRESSION",
        "fedcba9876, 0.2, REGRESSION"
    })
    void anAcceptedSlowdownPassesUpToItsSizeAndAgainstItsBaseline(
            String baseline, double slowdown, Verdict expected, @TempDir Path folder) throws IOException {
        Path rules = Files.writeString(folder.resolve("rules.json"), """
        {"version": 2, "accepted": [{"benchmark": "b0", "baseline": "0123456", "slowdown": 20, "reason": "it now checks bounds"}]}""");
        TimeCheck check = new TimeCheck(
                new Simulated(new Random(1), 1, slowdown, 0.002),
                Policy.read(0.03, rules).against(baseline),
                null,
                Shard.WHOLE,
                new Budget(Duration.ofHours(1)),
                line -> {});
        check.run();
        Finding finding = check.findings().findings().get(0);
        assertEquals(expected, finding.verdict());
        assertEquals(baseline.startsWith("0"), finding.note().contains("up to 20% is accepted: it now checks bounds"));
    }
}
