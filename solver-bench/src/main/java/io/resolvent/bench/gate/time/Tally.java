package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.Accepted;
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
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
    private int allPairs;

    /** Takes how many results the whole run judges. */
    Tally(Sampler.Match benchmark, Policy policy, int tests) {
        this.benchmark = benchmark;
        this.policy = policy;
        this.tests = tests;
    }

    double halfWidth() {
        return PRECISION * threshold();
    }

    private double threshold() {
        return policy.threshold(benchmark.after());
    }

    synchronized void add(Sampler.Sample sample, double spent) {
        samples.add(sample);
        seconds += spent;
        allPairs++;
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

    synchronized boolean hasBegun() {
        return allPairs > 0;
    }

    /** Whether its whole interval lies above the threshold, so that a few more pairs will decide it. */
    synchronized boolean looksSlower() {
        return samples.size() >= Looks.FIRST
                && unaccepted(benchmark.after(), ratio()).lower(0.025) > 1 + threshold();
    }

    /** Whether, at a look, the totals have risen by the threshold although the short turns show no regression. */
    synchronized boolean hidesACost() {
        return Looks.at(samples.size()) && isOpen(time) && totalsDisagree();
    }

    private boolean totalsDisagree() {
        double least = Math.log1p(threshold());
        Ratio totals = Ratio.ofTrimmedPairs(each(Sampler.Sample::logRatioOfTotals));
        return unaccepted(benchmark.after(), totals).log() >= least
                && unaccepted(benchmark.after(), ratio()).log() < least;
    }

    public synchronized boolean wasTimedAnew() {
        return allPairs > samples.size();
    }

    /** Forgets its samples, since the next are of another kind. */
    synchronized void timeAnew() {
        samples.clear();
        time = null;
    }

    synchronized double secondsPerPair() {
        return seconds / allPairs;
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

    public synchronized Ratio ratioOfBytes() {
        return Ratio.ofPairs(each(Sampler.Sample::logRatioOfBytes));
    }

    /** What an operation allocates, before and after. */
    public synchronized double[] bytes() {
        return new double[] {
            Statistics.mean(each(Sampler.Sample::bytesBefore)), Statistics.mean(each(Sampler.Sample::bytesAfter))
        };
    }

    private Ratio unaccepted(String id, Ratio ratio) {
        return policy.accepted(id).map(accepted -> accepted.beyond(ratio)).orElse(ratio);
    }

    /** Less than what is accepted is not yet faster. */
    private Verdict judged(String id, Ratio ratio, Function<Ratio, Verdict> rule) {
        Verdict verdict = rule.apply(unaccepted(id, ratio));
        return verdict == Verdict.FASTER && rule.apply(ratio) != Verdict.FASTER ? Verdict.PASS : verdict;
    }

    /** Short turns leave out what is paid in few of them, so a pass also needs the totals. */
    private Verdict onTime(Ratio ratio, int pairs) {
        Verdict verdict =
                judged(benchmark.after(), ratio, policy.rule(benchmark.after(), tests, Looks.share(pairs))::judge);
        return totalsDisagree() ? Verdict.UNDECIDED : verdict;
    }

    private Verdict onBytes(Ratio ratio, int pairs) {
        String id = benchmark.after() + Finding.ALLOCATION;
        Rule rule = policy.rule(id, tests, Looks.share(pairs));
        return judged(id, ratio, each -> rule.judgeAllocation(each, bytes()[0], policy.hasAllocationThreshold(id)));
    }

    private Stream<String> acceptance(String id) {
        return policy.accepted(id).map(Accepted::words).stream();
    }

    private void judge() {
        int pairs = samples.size();
        if (isOpen(time)) {
            time = Finding.of(
                            benchmark.after(),
                            onTime(ratio(), pairs),
                            ratio(),
                            pairs,
                            acceptance(benchmark.after()).collect(Collectors.joining()))
                    .startingFrom(Statistics.median(each(Sampler.Sample::secondsBefore)));
        }
        if (isWeighed() && isOpen(allocation)) {
            String change = Table.number("%.0f", bytes()[0]) + " to " + Table.number("%.0f", bytes()[1])
                    + " bytes an operation";
            String bytes = Stream.concat(Stream.of(change), acceptance(benchmark.after() + Finding.ALLOCATION))
                    .collect(Collectors.joining("; "));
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
            Finding open = hasBegun()
                    ? Finding.of(benchmark.after(), Verdict.UNDECIDED, "its total time rose, and " + whyCutShort)
                    : Finding.of(benchmark.after(), Verdict.NOT_RUN, whyCutShort);
            return Stream.concat(Stream.of(open), Stream.ofNullable(allocation).filter(finding -> !isOpen(finding)))
                    .toList();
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
        if (!finding.benchmark().endsWith(Finding.ALLOCATION) && totalsDisagree()) {
            return finding.noting("its total time rose, and " + whyCutShort);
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
