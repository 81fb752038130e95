package io.resolvent.bench.gate.time;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.gate.guest.Host;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Waits;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times two JMH builds that know nothing of the gate: their benchmarks take turns, or where that would distort, alternate. A
 * benchmark can also be run alone, to be watched.
 */
public final class BuildSampler implements Sampler {
    private static final int CONFIRMATIONS = 3;
    private static final Duration ALTERNATING = Waits.of(2);
    /** Warming ends as soon as times are steady. Where they never were, the later pairs do not wait as long again. */
    private static final Duration WARMING = Waits.of(20);

    private static final Duration BRIEF_WARMING = Waits.of(5);

    private final Build baseline;
    private final Build candidate;
    private final List<String> flags;
    private final List<String> jmhOptions;
    /** Those that stand for the builds' own combinations of parameters; none for another project. */
    private final List<TimedCase> cases;

    private final Jvms jvms;
    private final HostedJar old;
    private final HostedJar now;
    private final Affinity affinity = new Affinity();
    /** The benchmarks whose forks alternate, each with the reason. */
    private final Map<String, String> alternating = new ConcurrentSkipListMap<>();

    private final Set<String> inLongTurns = new ConcurrentSkipListSet<>();
    private final Set<String> neverSteady = new ConcurrentSkipListSet<>();
    private boolean unweighed;
    private int runningPair = 1;

    /** The flags are for every JVM that measures. JMH's options choose among its own combinations, so they rule out our cases. */
    public BuildSampler(Build baseline, Build candidate, List<String> flags, List<String> jmhOptions, Catalog catalog) {
        this.baseline = baseline;
        this.candidate = candidate;
        this.flags = Stream.concat(Child.usersFlags().stream(), flags.stream()).toList();
        this.jmhOptions = jmhOptions;
        boolean isOurs = baseline.isResolvent() && candidate.isResolvent() && jmhOptions.isEmpty();
        cases = isOurs ? TimedCase.all(catalog, this.flags) : List.of();
        jvms = isOurs ? Jvms.SHARED : Jvms.FRESH;
        old = host(true, jvms, List.of());
        now = host(false, jvms, List.of());
    }

    private HostedJar host(boolean ofBaseline, Jvms where, List<String> moreFlags) {
        return new HostedJar(
                ofBaseline ? "baseline" : "candidate",
                build(ofBaseline),
                where,
                Stream.concat(flags.stream(), moreFlags.stream()).toList(),
                jmhOptions,
                cases);
    }

    public Build build(boolean ofBaseline) {
        return ofBaseline ? baseline : candidate;
    }

    /** Runs a benchmark for a while in a fresh JVM with more flags, which then exits. Several threads may do so at once. */
    public void runAlone(boolean ofBaseline, String id, List<String> moreFlags, Duration duration) {
        try (HostedJar jar = host(ofBaseline, Jvms.FRESH, moreFlags)) {
            Require.that(jar.ids().contains(id), "the " + jar.role + " has no " + id);
            jar.fork(id, Host.LASTING, duration.toMillis(), 0);
            jar.result();
        }
    }

    @Override
    public boolean isRepaired(Match benchmark) {
        return runs(false, benchmark.after()) && !runs(true, benchmark.before());
    }

    private boolean runs(boolean ofBaseline, String id) {
        try {
            runAlone(ofBaseline, id, List.of(), Waits.of(1));
            return true;
        } catch (Child.Lost | Failure failed) {
            return false;
        }
    }

    /** A benchmark of the candidate, as a history names it. */
    public Score.Subject subject(String id) {
        return now.get(id).subject();
    }

    public Duration usualSample() {
        return jvms.usualSample;
    }

    @Override
    public boolean sharesJvms() {
        return jvms == Jvms.SHARED;
    }

    /** Resolvent's own allocation is gated with its work. */
    @Override
    public boolean weighs() {
        return cases.isEmpty();
    }

    @Override
    public Optional<String> obstacle(Match benchmark) {
        return now.get(benchmark.after()).params().entrySet().stream()
                .filter(parameter -> parameter.getValue().equals(Host.BLANK))
                .map(parameter -> "its parameter has no values; give them with -p " + parameter.getKey() + "=VALUES")
                .findFirst();
    }

    @Override
    public List<String> list(boolean ofBaseline, @Nullable Pattern filter) {
        HostedJar jar = ofBaseline ? old : now;
        return jar.ids().stream()
                .filter(id -> filter == null ? jar.get(id).byDefault() : Policy.matches(filter, id))
                .toList();
    }

    @Override
    public Sample sample(Match benchmark, int pair, double halfWidth) {
        if (sharesJvms() && pair != runningPair) {
            abandon();
            runningPair = pair;
        }
        Sample sample = measure(benchmark, pair, halfWidth);
        if (weighs() && now.get(benchmark.after()).canBeWeighed()) {
            return sample;
        }
        unweighed |= weighs();
        return new Sample(sample.logRatio(), sample.secondsBefore(), Double.NaN, Double.NaN, sample.logRatioOfTotals());
    }

    private void abandon() {
        old.abandon();
        now.abandon();
    }

    @Override
    public void lengthenTurns(Match benchmark) {
        inLongTurns.add(benchmark.after());
    }

    private Sample measure(Match benchmark, int pair, double halfWidth) {
        String id = benchmark.after();
        if (now.get(id).cold() || old.get(benchmark.before()).cold()) {
            alternating.put(id, "it measures a cold start");
        }
        for (int attempt = 1; !alternating.containsKey(id); attempt++) {
            try {
                // The first pair settles how a benchmark is measured, so that its samples are of one kind.
                return inTurns(benchmark, pair, halfWidth);
            } catch (Distortion e) {
                if (attempt == CONFIRMATIONS) {
                    alternating.put(id, String.valueOf(e.getMessage()));
                }
            } catch (IOException | Failure | Child.Lost e) {
                abandon();
                if (e instanceof Child.Lost lost && lost.hung()) {
                    throw lost;
                }
                // It may hold a port or a file that its twin wants too.
                Sample alone = alternately(benchmark, pair);
                alternating.put(id, "it failed beside its twin: " + e.getMessage());
                return alone;
            }
        }
        return alternately(benchmark, pair);
    }

    private Sample inTurns(Match benchmark, int pair, double halfWidth) throws IOException, Distortion {
        String id = benchmark.after();
        try (ForkPair forks = new ForkPair(old, now, benchmark, inLongTurns.contains(id))) {
            long[] pids = forks.connect();
            if (!forks.warm(neverSteady.contains(id) ? BRIEF_WARMING : WARMING)) {
                neverSteady.add(id);
            }
            if (forks.fitsOneCore()) {
                affinity.share(pair, pids);
            }
            Sample sample = forks.sample(pair, halfWidth);
            affinity.release(pids);
            old.result();
            now.result();
            Optional<String> distortion = pair == 1 && jvms == Jvms.FRESH ? forks.distortion() : Optional.empty();
            if (distortion.isPresent()) {
                throw new Distortion(distortion.get());
            }
            return sample;
        }
    }

    /** Forks that are quick are repeated, since one alone is noisy. */
    private Sample alternately(Match benchmark, int pair) {
        List<double[]> before = new ArrayList<>();
        List<double[]> after = new ArrayList<>();
        long deadline = System.nanoTime() + ALTERNATING.toNanos();
        for (int round = pair; before.isEmpty() || System.nanoTime() < deadline; round++) {
            if (round % 2 == 0) {
                before.add(straight(old, benchmark.before()));
            }
            after.add(straight(now, benchmark.after()));
            if (round % 2 == 1) {
                before.add(straight(old, benchmark.before()));
            }
        }
        return new Sample(
                Math.log(median(after, 0) / median(before, 0)),
                median(before, 0) / 1e9,
                median(before, 1),
                median(after, 1));
    }

    private static double median(List<double[]> results, int figure) {
        return Statistics.median(
                results.stream().mapToDouble(result -> result[figure]).toArray());
    }

    private static double[] straight(HostedJar jar, String id) {
        try {
            jar.fork(id, Host.STRAIGHT, 0, 0);
            double[] result = jar.result();
            return new double[] {jar.get(id).cost(result[0]), result[1]};
        } catch (Child.Lost e) {
            jar.abandon();
            throw e;
        }
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(affinity.warnings());
        alternating.forEach((id, reason) -> warnings.add(
                id + " cannot take turns, as " + reason + "; its forks alternated, which is slower and noisier"));
        inLongTurns.forEach(id ->
                warnings.add(id + " has a cost that short turns leave out, so it took long turns, which are noisier"));
        neverSteady.forEach(id ->
                warnings.add(id + " was still being compiled, or gaining speed, after " + WARMING.toSeconds() + " s"));
        if (unweighed) {
            warnings.add("allocation is not gated in sample mode, where JMH itself allocates; -bm avgt gates it");
        }
        return warnings;
    }

    @Override
    public void close() {
        old.close();
        now.close();
    }

    private static final class Distortion extends Exception {
        private static final long serialVersionUID = 1L;

        Distortion(String reason) {
            super(reason);
        }
    }
}
