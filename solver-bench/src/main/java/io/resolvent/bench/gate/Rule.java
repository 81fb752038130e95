package io.resolvent.bench.gate;

import io.resolvent.bench.results.Ratio;

/**
 * When a ratio is a regression.
 *
 * @param threshold the least slowdown that counts, as a fraction
 * @param tests how many results the run judges
 * @param share the part of the chances of error that this look at the data may spend
 */
public record Rule(double threshold, int tests, double share) {
    /** The chance of any false alarm in a run, shared out by Bonferroni's rule. */
    private static final double FALSE_ALARM = 0.05;

    /** The chance that one benchmark passes with a slowdown of {@link #RULED_OUT} thresholds: 5% at the default. */
    private static final double FALSE_PASS = 0.025;

    private static final double RULED_OUT = 5.0 / 3;

    /** Noise does not put a whole 95% interval this far above the threshold, however many benchmarks there are. */
    private static final double GROSS = 1.25;

    /** The least object's size, which is added to both sides so that nothing allocated still has a ratio. */
    public static final double OBJECT_BYTES = 16;

    private static final double ALLOCATION_THRESHOLD = 0.001;

    public Rule(double threshold, int tests) {
        this(threshold, tests, 1);
    }

    public Verdict judge(Ratio ratio) {
        return judge(ratio, threshold, RULED_OUT * threshold);
    }

    /** Allocation seldom has noise, so half an object counts. Where it has some, it passes as a time would. */
    public Verdict judgeAllocation(Ratio ratio, double bytesBefore, boolean thresholdIsOwn) {
        double halfObject = OBJECT_BYTES / 2 / (bytesBefore + OBJECT_BYTES);
        double least = Math.max(halfObject, thresholdIsOwn ? threshold : ALLOCATION_THRESHOLD);
        double ruledOut = Math.max(2 * halfObject, RULED_OUT * threshold);
        Verdict sharp = judge(ratio, least, ruledOut);
        return sharp == Verdict.UNDECIDED && ratio.lower(0.2) <= 1 ? judge(ratio, ruledOut, ruledOut) : sharp;
    }

    private Verdict judge(Ratio ratio, double least, double ruledOut) {
        double tail = FALSE_ALARM / tests * share;
        if (ratio.value() >= 1 + least) {
            return ratio.lower(tail) > 1 || ratio.lower(0.025) > GROSS * (1 + least)
                    ? Verdict.REGRESSION
                    : Verdict.UNDECIDED;
        }
        if (ratio.value() <= 1 / (1 + least) && ratio.upper(tail) < 1) {
            return Verdict.FASTER;
        }
        return ratio.upper(FALSE_PASS * share) < 1 + ruledOut ? Verdict.PASS : Verdict.UNDECIDED;
    }
}
