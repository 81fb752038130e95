package io.resolvent.bench.gate;

import io.resolvent.bench.results.Ratio;

/**
 * When a ratio of times is a regression.
 *
 * @param threshold the least slowdown that counts, as a fraction
 * @param tests how many chances the whole run has to raise a false alarm: benchmarks × looks at the data
 */
public record Rule(double threshold, int tests) {
    /** The chance of any false alarm in a run, shared out by Bonferroni's rule. */
    private static final double FALSE_ALARM = 0.05;
    /** A pass rules out a slowdown of this many thresholds: 5% at the default. */
    private static final double RULED_OUT = 5.0 / 3;

    public Verdict judge(Ratio ratio) {
        double tail = FALSE_ALARM / tests;
        if (ratio.value() >= 1 + threshold) {
            return ratio.lower(tail) > 1 ? Verdict.REGRESSION : Verdict.UNDECIDED;
        }
        if (ratio.value() <= 1 / (1 + threshold) && ratio.upper(tail) < 1) {
            return Verdict.FASTER;
        }
        return ratio.upper(0.025) < 1 + RULED_OUT * threshold ? Verdict.PASS : Verdict.UNDECIDED;
    }
}
