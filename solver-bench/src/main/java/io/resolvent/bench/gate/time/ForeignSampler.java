package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.gate.guest.Host;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Waits;
import io.resolvent.bench.timing.Samples;
import io.resolvent.bench.timing.Turns;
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

/** Times JMH jars that know nothing of the gate: their real forks take turns, or where that would distort, alternate. */
final class ForeignSampler implements BuildSampler {
    /** Beyond this factor between a turn and a long iteration, the turns measure something else. */
    private static final double DISTORTED = 1.5;

    private static final int CONFIRMATIONS = 3;
    private static final Duration SAMPLING = Waits.of(2);
    private static final Duration SHORT_TURN = Duration.ofMillis(4);
    private static final Duration LONG_TURN = Waits.of(0.25);

    /** Each side's turns last so long in all, which bounds how rare a cost can be and still be seen. */
    private static final Duration LEAST_OF_SHORT_TURNS = Waits.of(1);

    private static final Duration LEAST_OF_LONG_TURNS = Waits.of(2);

    /** Warming ends as soon as times are steady. Where they never were, the later pairs do not wait as long again. */
    private static final Duration WARMING = Waits.of(20);

    private static final Duration BRIEF_WARMING = Waits.of(5);

    private final Build baseline;
    private final Build candidate;
    private final List<String> flags;
    private final List<String> jmhOptions;
    private final HostedJar old;
    private final HostedJar now;
    private final Affinity affinity = new Affinity();
    /** The benchmarks whose forks alternate, each with the reason. */
    private final Map<String, String> alternating = new ConcurrentSkipListMap<>();

    private final Set<String> inLongTurns = new ConcurrentSkipListSet<>();
    private final Set<String> neverSteady = new ConcurrentSkipListSet<>();
    private boolean unweighed;

    ForeignSampler(Build baseline, Build candidate, List<String> flags, List<String> jmhOptions) {
        this.baseline = baseline;
        this.candidate = candidate;
        this.flags = Stream.concat(Child.usersFlags().stream(), flags.stream()).toList();
        this.jmhOptions = jmhOptions;
        old = host(true, List.of());
        now = host(false, List.of());
    }

    private HostedJar host(boolean ofBaseline, List<String> moreFlags) {
        return new HostedJar(
                ofBaseline ? "baseline" : "candidate",
                build(ofBaseline),
                Stream.concat(flags.stream(), moreFlags.stream()).toList(),
                jmhOptions);
    }

    @Override
    public Build build(boolean ofBaseline) {
        return ofBaseline ? baseline : candidate;
    }

    @Override
    public void runAlone(boolean ofBaseline, String id, List<String> moreFlags, Duration duration) {
        try (HostedJar jar = host(ofBaseline, moreFlags)) {
            Require.that(jar.ids().contains(id), "the " + jar.role + " has no " + id);
            jar.fork(id, Host.LASTING, duration.toMillis());
            jar.result();
        }
    }

    @Override
    public Score.Subject subject(String id) {
        return now.get(id).subject();
    }

    @Override
    public Duration usualSample() {
        return SAMPLING.multipliedBy(2);
    }

    @Override
    public boolean weighs() {
        return true;
    }

    @Override
    public Optional<String> obstacle(Match benchmark) {
        return subject(benchmark.after()).params().entrySet().stream()
                .filter(parameter -> parameter.getValue().equals(Host.BLANK))
                .map(parameter -> "its parameter has no values; give them with -p " + parameter.getKey() + "=VALUES")
                .findFirst();
    }

    @Override
    public List<String> list(boolean ofBaseline, @Nullable Pattern filter) {
        return (ofBaseline ? old : now)
                .ids().stream()
                        .filter(id -> filter == null || Policy.matches(filter, id))
                        .toList();
    }

    @Override
    public Sample sample(Match benchmark, int pair, double halfWidth) {
        Sample sample = measure(benchmark, pair, halfWidth);
        if (now.get(benchmark.after()).canBeWeighed()) {
            return sample;
        }
        unweighed = true;
        return new Sample(sample.logRatio(), sample.secondsBefore(), Double.NaN, Double.NaN, sample.logRatioOfTotals());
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
                old.abandon();
                now.abandon();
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
        boolean isLong = inLongTurns.contains(id);
        Duration turn = isLong ? LONG_TURN : SHORT_TURN;
        try (WaitingFork before = new WaitingFork(old, benchmark.before(), turn);
                WaitingFork after = new WaitingFork(now, id, turn)) {
            long[] pids = {before.connect(), after.connect()};
            List<WaitingFork> both = pair % 2 == 0 ? List.of(before, after) : List.of(after, before);
            Turns turns = new Turns(List.of(before, after), 1);
            if (!turns.warm(Waits.of(0.1), neverSteady.contains(id) ? BRIEF_WARMING : WARMING, true)) {
                neverSteady.add(id);
            }
            if (both.stream().allMatch(WaitingFork::worksOnOneThread)) {
                affinity.share(pair, pids);
            }
            both.forEach(WaitingFork::beginTotals);
            Duration least = isLong ? LEAST_OF_LONG_TURNS : LEAST_OF_SHORT_TURNS;
            Samples samples = turns.sample(Integer.MAX_VALUE, halfWidth, least.multipliedBy(2));
            // A turn that holds a rare cost lasts longer, and leaves the other side less of the time.
            while (both.stream().anyMatch(side -> side.timeInTurns().compareTo(least) < 0)
                    && both.stream().allMatch(side -> side.timeInTurns().compareTo(least.multipliedBy(4)) < 0)) {
                var unused = turns.sample(1, Double.POSITIVE_INFINITY, Duration.ZERO);
            }
            double logRatio = isLong ? Math.log(after.meanCost() / before.meanCost()) : samples.logRatio(1, 0);
            double cost = isLong ? before.meanCost() : Math.exp(samples.typical(0));
            double totals = isLong ? Double.NaN : Math.log(after.processorTime() / before.processorTime());
            boolean outOfTurn = both.stream().anyMatch(WaitingFork::worksOutOfTurn);
            both.forEach(WaitingFork::leaveTurns);
            for (WaitingFork side : both) {
                side.begin();
                side.end();
            }
            affinity.release(pids);
            old.result();
            now.result();
            if (pair == 1 && outOfTurn) {
                throw new Distortion("its threads go on working between iterations");
            }
            if (pair == 1 && !isLong && both.stream().anyMatch(side -> side.distortion() > DISTORTED)) {
                throw new Distortion("its speed depends on the length of an iteration");
            }
            return new Sample(logRatio, cost / 1e9, before.bytesPerOperation(), after.bytesPerOperation(), totals);
        }
    }

    /** Forks that are quick are repeated, since one alone is noisy. */
    private Sample alternately(Match benchmark, int pair) {
        List<double[]> before = new ArrayList<>();
        List<double[]> after = new ArrayList<>();
        long deadline = System.nanoTime() + SAMPLING.toNanos();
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
            jar.fork(id, Host.STRAIGHT);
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
