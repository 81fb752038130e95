package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Rule;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One benchmark's samples so far. Its time and its allocation are each settled once, at the first look that decides them. */
public final class Tally {
    /** In thresholds. Pairs differ by about this much through their compilers' luck, so a finer sample adds little. */
    private static final double PRECISION = 1.0 / 3;

    /** A forecast beyond this many pairs would say only that the benchmark cannot be decided. */
    private static final int FARTHEST_FORECAST = 400;

    public final Sampler.Match benchmark;
    private final Policy policy;
    private final int tests;
    private final List<Sampler.Sample> samples = new ArrayList<>();
    private @Nullable Finding time;
    private @Nullable Finding allocation;
    private boolean isClosed;
    private double seconds;

    /** Takes how many results the whole run judges. */
    Tally(Sampler.Match benchmark, Policy policy, int tests) {
        this.benchmark = benchmark;
        this.policy = policy;
        this.tests = tests;
    }

    double halfWidth() {
        return PRECISION * policy.threshold(benchmark.after());
    }

    synchronized void add(Sampler.Sample sample, double spent) {
        samples.add(sample);
        seconds += spent;
        if (Looks.at(samples.size())) {
            judge();
        }
    }

    /** Settles it without samples. */
    synchronized void close(Verdict verdict, String note) {
        isClosed = true;
        time = Finding.of(benchmark.after(), verdict, note);
    }

    synchronized int pairs() {
        return samples.size();
    }

    synchronized double secondsPerPair() {
        return seconds / samples.size();
    }

    public synchronized boolean isOpen() {
        return !isClosed && (isOpen(time) || (isWeighed() && isOpen(allocation)));
    }

    private static boolean isOpen(@Nullable Finding finding) {
        return finding == null || finding.verdict() == Verdict.UNDECIDED;
    }

    private boolean isWeighed() {
        return !policy.ignores(benchmark.after() + Finding.ALLOCATION)
                && samples.stream().allMatch(sample -> Double.isFinite(sample.bytesBefore() + sample.bytesAfter()));
    }

    /** Now and then a JVM is far slower than its twin for all its life, so the pairs are trimmed. */
    public synchronized Ratio ratio() {
        return Ratio.ofTrimmedPairs(each(Sampler.Sample::logRatio));
    }

    private Ratio ratioOfBytes() {
        return Ratio.ofPairs(each(sample ->
                Math.log((sample.bytesAfter() + Rule.OBJECT_BYTES) / (sample.bytesBefore() + Rule.OBJECT_BYTES))));
    }

    private Verdict onTime(Ratio ratio, int pairs) {
        return policy.rule(benchmark.after(), tests, Looks.share(pairs)).judge(ratio);
    }

    private Verdict onBytes(Ratio ratio, int pairs) {
        String id = benchmark.after() + Finding.ALLOCATION;
        return policy.rule(id, tests, Looks.share(pairs))
                .judgeAllocation(
                        ratio, Statistics.mean(each(Sampler.Sample::bytesBefore)), policy.hasAllocationThreshold(id));
    }

    private void judge() {
        int pairs = samples.size();
        if (isOpen(time)) {
            time = Finding.of(benchmark.after(), onTime(ratio(), pairs), ratio(), pairs, "")
                    .startingFrom(Statistics.median(each(Sampler.Sample::secondsBefore)));
        }
        if (isWeighed() && isOpen(allocation)) {
            String bytes = Table.number("%.0f", Statistics.mean(each(Sampler.Sample::bytesBefore))) + " to "
                    + Table.number("%.0f", Statistics.mean(each(Sampler.Sample::bytesAfter))) + " bytes an operation";
            allocation = Finding.of(
                    benchmark.after() + Finding.ALLOCATION,
                    onBytes(ratioOfBytes(), pairs),
                    ratioOfBytes(),
                    pairs,
                    bytes);
        }
    }

    private double[] each(ToDoubleFunction<Sampler.Sample> figure) {
        return samples.stream().mapToDouble(figure).toArray();
    }

    /** The candidate's seconds for an operation, in each pair. */
    public synchronized double[] secondsAfter() {
        return each(sample -> sample.secondsBefore() * Math.exp(sample.logRatio()));
    }

    /** Takes a last look, in place of those that there was no time for, and says why whatever is still open is so. */
    synchronized List<Finding> findings(String whyCutShort) {
        if (isOpen() && samples.isEmpty()) {
            return List.of(Finding.of(benchmark.after(), Verdict.NOT_RUN, whyCutShort));
        }
        if (isOpen()) {
            judge();
        }
        return Stream.concat(
                        Stream.ofNullable(time)
                                .map(finding -> withForecast(finding, whyCutShort, this::ratio, this::onTime)
                                        .took(seconds)),
                        Stream.ofNullable(allocation)
                                .map(finding -> withForecast(finding, whyCutShort, this::ratioOfBytes, this::onBytes)))
                .toList();
    }

    /** Supposes that further pairs have the mean and the spread of those so far. */
    private Finding withForecast(
            Finding finding, String whyCutShort, Supplier<Ratio> estimate, BiFunction<Ratio, Integer, Verdict> rule) {
        if (finding.verdict() != Verdict.UNDECIDED) {
            return finding;
        }
        int pairs = samples.size();
        Ratio ratio = estimate.get();
        String forecast = !ratio.hasInterval()
                ? "it needs at least " + (Looks.FIRST - pairs) + " more pairs"
                : IntStream.iterate(pairs + 1, n -> n <= FARTHEST_FORECAST, n -> n + 1 + n / 8)
                        .filter(n -> rule.apply(
                                        new Ratio(
                                                ratio.log(),
                                                ratio.standardError() * Math.sqrt((double) pairs / n),
                                                n - 1),
                                        n)
                                != Verdict.UNDECIDED)
                        .mapToObj(n -> "it needs about " + (n - pairs) + " more pair" + (n - pairs == 1 ? "" : "s"))
                        .findFirst()
                        .orElse(
                                "hundreds of pairs would not decide it, so it needs a quieter machine or a higher threshold");
        String why =
                pairs >= Looks.LAST ? "too noisy for the " + Looks.LAST + " pairs that the gate takes" : whyCutShort;
        return finding.noting((finding.note().isEmpty() ? "" : finding.note() + "; ") + why + "; " + forecast);
    }
}
