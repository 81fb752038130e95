package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Rule;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One benchmark's samples so far. Its time and its allocation are each settled once, at the first look that decides them. */
final class Tally {
    private static final String ALLOCATION = " allocation";
    /** In thresholds. Pairs differ by about this much through their compilers' luck, so a finer sample adds little. */
    private static final double PRECISION = 1.0 / 3;

    final Sampler.Match benchmark;
    private final Policy policy;
    private final List<Sampler.Sample> samples = new ArrayList<>();
    private @Nullable Finding time;
    private @Nullable Finding allocation;
    private boolean failed;
    private double seconds;

    Tally(Sampler.Match benchmark, Policy policy) {
        this.benchmark = benchmark;
        this.policy = policy;
    }

    void measure(Sampler sampler, int pair) {
        long began = System.nanoTime();
        try {
            samples.add(sampler.sample(benchmark, pair, PRECISION * policy.threshold(benchmark.after())));
        } catch (Child.Lost | Sampler.Failure e) {
            failed = true;
            time = Finding.of(benchmark.after(), Verdict.FAILED, String.valueOf(e.getMessage()));
        }
        seconds += (System.nanoTime() - began) / 1e9;
    }

    boolean isOpen() {
        return !failed && (isOpen(time) || (isWeighed() && isOpen(allocation)));
    }

    private static boolean isOpen(@Nullable Finding finding) {
        return finding == null || finding.verdict() == Verdict.UNDECIDED;
    }

    boolean isWeighed() {
        return !policy.ignores(benchmark.after() + ALLOCATION)
                && samples.stream().allMatch(sample -> Double.isFinite(sample.bytesBefore() + sample.bytesAfter()));
    }

    void judge(int tests, double share) {
        String id = benchmark.after();
        if (isOpen(time)) {
            // Now and then a JVM is far slower than its twin for all its life.
            Ratio ratio = Ratio.ofTrimmedPairs(each(Sampler.Sample::logRatio));
            time = Finding.of(id, policy.rule(id, tests, share).judge(ratio), ratio, samples.size(), "");
        }
        if (isWeighed() && isOpen(allocation)) {
            Ratio ratio = Ratio.ofPairs(each(sample ->
                    Math.log((sample.bytesAfter() + Rule.OBJECT_BYTES) / (sample.bytesBefore() + Rule.OBJECT_BYTES))));
            double before = Statistics.mean(each(Sampler.Sample::bytesBefore));
            Verdict verdict = policy.rule(id + ALLOCATION, tests, share)
                    .judgeAllocation(ratio, before, policy.hasAllocationThreshold(id + ALLOCATION));
            allocation = Finding.of(
                    id + ALLOCATION,
                    verdict,
                    ratio,
                    samples.size(),
                    Table.number("%.0f", before) + " to "
                            + Table.number("%.0f", Statistics.mean(each(Sampler.Sample::bytesAfter)))
                            + " bytes an operation");
        }
    }

    private double[] each(ToDoubleFunction<Sampler.Sample> figure) {
        return samples.stream().mapToDouble(figure).toArray();
    }

    Stream<Finding> findings() {
        return Stream.concat(
                Stream.ofNullable(time).map(finding -> finding.took(seconds)), Stream.ofNullable(allocation));
    }
}
