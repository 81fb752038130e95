package io.resolvent.bench.gate;

import io.resolvent.bench.results.Ratio;

/**
 * One row of the gate's output. The ratio is candidate over baseline, with its 95% interval; NaN where there is none.
 *
 * @param seconds spent on measuring it
 */
public record Finding(
        String benchmark,
        Verdict verdict,
        double ratio,
        double lower,
        double upper,
        int samples,
        String note,
        double seconds) {
    /** What the name of a check of work begins with. */
    public static final String WORK = "work ";

    public static Finding of(String benchmark, Verdict verdict, String note) {
        return new Finding(benchmark, verdict, Double.NaN, Double.NaN, Double.NaN, 0, note, 0);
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
                0);
    }

    public Finding took(double spent) {
        return new Finding(benchmark, verdict, ratio, lower, upper, samples, note, spent);
    }
}
