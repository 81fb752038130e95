package io.resolvent.bench.gate.cause;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.time.Sampler;
import io.resolvent.bench.gate.time.Tally;
import io.resolvent.bench.results.Ratio;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A benchmark that takes more time, or allocates more.
 *
 * @param before with the next, what an operation costs on each side: its bytes, or its time over the baseline's
 * @param isOfRareCost whether only long turns show it
 */
public record Setback(
        Sampler.Match benchmark, boolean isOfBytes, boolean isOfRareCost, Ratio ratio, double before, double after) {
    /** Those of time come first, and of each kind the worst. */
    public static List<Setback> among(List<Tally> tallies, Findings findings) {
        Set<String> names = findings.findings().stream()
                .filter(finding -> finding.verdict() == Verdict.REGRESSION)
                .map(Finding::benchmark)
                .collect(Collectors.toSet());
        List<Setback> all = new ArrayList<>();
        for (Tally tally : tallies.stream()
                .filter(tally -> tally.secondsAfter().length > 0)
                .toList()) {
            if (names.contains(tally.benchmark.after())) {
                all.add(new Setback(
                        tally.benchmark,
                        false,
                        tally.wasTimedAnew(),
                        tally.ratio(),
                        1,
                        tally.ratio().value()));
            }
            if (names.contains(tally.benchmark.after() + Finding.ALLOCATION)) {
                all.add(new Setback(
                        tally.benchmark, true, false, tally.ratioOfBytes(), tally.bytes()[0], tally.bytes()[1]));
            }
        }
        all.sort(Comparator.comparing(Setback::isOfBytes).thenComparingDouble(setback -> -setback.ratio.log()));
        return all;
    }

    /** That of its finding. */
    public String name() {
        return benchmark.after() + (isOfBytes ? Finding.ALLOCATION : "");
    }

    /** How a sentence says it. */
    String symptom() {
        return benchmark.after() + (isOfBytes ? " allocates more" : " is slow");
    }

    double logRatioIn(Sampler.Sample sample) {
        return isOfBytes ? sample.logRatioOfBytes() : sample.logRatio();
    }
}
