package io.resolvent.bench.gate;

import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Table;

/**
 * One row of the gate's output. The ratio is candidate over baseline, with its 95% interval; NaN where there is none.
 *
 * @param seconds spent on measuring it
 * @param before the baseline's seconds for an operation; NaN if the finding is not about time
 */
public record Finding(
        String benchmark,
        Verdict verdict,
        double ratio,
        double lower,
        double upper,
        int samples,
        String note,
        double seconds,
        double before) {
    /** What the name of a check of work begins with. */
    public static final String WORK = "work ";

    /** What follows a benchmark's name in the finding on its bytes. */
    public static final String ALLOCATION = " allocation";

    public static Finding of(String benchmark, Verdict verdict, String note) {
        return new Finding(benchmark, verdict, Double.NaN, Double.NaN, Double.NaN, 0, note, 0, Double.NaN);
    }

    public static Finding of(String benchmark, Verdict verdict, Ratio ratio, int samples, String note) {
        boolean known = ratio.hasInterval();
        return new Finding(
                benchmark,
                verdict,
                ratio.value(),
                known ? ratio.lower(0.025) : Double.NaN,
                known ? ratio.upper(0.025) : Double.NaN,
                samples,
                note,
                0,
                Double.NaN);
    }

    public Finding took(double spent) {
        return new Finding(benchmark, verdict, ratio, lower, upper, samples, note, spent, before);
    }

    public Finding startingFrom(double secondsBefore) {
        return new Finding(benchmark, verdict, ratio, lower, upper, samples, note, seconds, secondsBefore);
    }

    public Finding noting(String text) {
        return new Finding(benchmark, verdict, ratio, lower, upper, samples, text, seconds, before);
    }

    /** The benchmark, whether this is about its time or its bytes. */
    String subject() {
        return benchmark.endsWith(ALLOCATION)
                ? benchmark.substring(0, benchmark.length() - ALLOCATION.length())
                : benchmark;
    }

    /** Such as "4.9% slower"; empty if there is no ratio. */
    public String change() {
        String word = Double.isNaN(before) ? (ratio < 1 ? "less" : "more") : ratio < 1 ? "less time" : "slower";
        return Double.isNaN(ratio) ? "" : Table.number("%.1f%% ", 100 * Math.abs(ratio - 1)) + word;
    }
}
