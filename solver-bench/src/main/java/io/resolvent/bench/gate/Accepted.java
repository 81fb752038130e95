package io.resolvent.bench.gate;

import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.support.Require;
import java.util.regex.Pattern;

/**
 * A slowdown that a maintainer knows of. It counts against one baseline only, so it ends by itself once that has moved on.
 *
 * @param benchmark a pattern; only one that says alloc is for allocation
 * @param baseline a commit, or its first digits
 * @param slowdown in percent
 */
public record Accepted(String benchmark, String baseline, double slowdown, String reason) {
    void check() {
        var unused = Pattern.compile(benchmark);
        Require.that(
                baseline.matches("[\\da-f]{7,64}"),
                "an accepted slowdown's baseline must be a commit, by seven digits or more, since a name moves");
        Require.positive("an accepted slowdown", slowdown);
        Require.that(!reason.isBlank(), "an accepted slowdown needs its reason");
    }

    boolean covers(String id) {
        return Policy.matches(Pattern.compile(benchmark), id)
                && (!id.endsWith(Finding.ALLOCATION) || benchmark.contains("alloc"));
    }

    /** What is left of a ratio beyond it. */
    public Ratio beyond(Ratio ratio) {
        return new Ratio(ratio.log() - Math.log1p(slowdown / 100), ratio.standardError(), ratio.degreesOfFreedom());
    }

    public String words() {
        return "up to " + Table.number("%.4g", slowdown).replaceFirst("\\.0+$", "") + "% is accepted: " + reason;
    }
}
