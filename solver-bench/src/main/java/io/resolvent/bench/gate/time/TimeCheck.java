package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.guest.Host;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Samples pairs of JVMs until each benchmark is decided or the time is spent. Benchmarks are finished in turn, so that a
 * limit leaves some verdicts and not a pair of each. Those that prove noisy wait until all have had their turn, unless they look slower.
 */
public final class TimeCheck {
    /** The pairs of a benchmark's first turn, which decide nearly all that are not noisy. */
    private static final int TURN = 6;

    /** Benchmarks that share JVMs are taken together, but only as many as leave time for this many pairs. */
    private static final int AFFORDED_PAIRS = 5;

    /** A signal reaches the forks a moment before it does the gate. */
    private static final Duration SIGNAL_DELAY = Duration.ofMillis(200);

    private final Sampler sampler;
    private final Shard shard;
    private final Budget budget;
    private final Consumer<String> log;
    private final List<String> ignored;
    private final List<Finding> unmatched = new ArrayList<>();
    private final List<Tally> tallies = new ArrayList<>();
    private double latestSeconds;

    /** Lists the benchmarks of both builds, and takes this shard's. */
    public TimeCheck(
            Sampler sampler,
            Policy policy,
            @Nullable Pattern filter,
            Shard shard,
            Budget budget,
            Consumer<String> log) {
        this.sampler = sampler;
        this.shard = shard;
        this.budget = budget;
        this.log = log;
        Map<String, String> before = new LinkedHashMap<>();
        List<String> after = list(false, filter);
        // A name that both builds have was renamed earlier, or is another benchmark's by now.
        list(true, filter).forEach(id -> before.put(after.contains(id) ? id : policy.renamed(id), id));
        List<String> listed = Stream.concat(after.stream(), before.keySet().stream())
                .distinct()
                .toList();
        Require.that(!listed.isEmpty(), "no benchmark matches " + Objects.toString(filter, "the options"));
        ignored = policy.warnings(listed);
        List<String> all = listed.stream().filter(id -> !policy.ignores(id)).toList();
        for (String id : shard.of(all)) {
            String old = before.get(id);
            if (old == null) {
                unmatched.add(Finding.of(id, Verdict.NEW, "only in the candidate"));
            } else if (!after.contains(id)) {
                unmatched.add(Finding.of(id, Verdict.VANISHED, "only in the baseline"));
            } else {
                Tally tally = new Tally(new Sampler.Match(old, id), policy, all.size() * (sampler.weighs() ? 2 : 1));
                sampler.obstacle(tally.benchmark).ifPresent(obstacle -> tally.close(Verdict.NOT_RUN, obstacle));
                tallies.add(tally);
            }
        }
    }

    private List<String> list(boolean ofBaseline, @Nullable Pattern filter) {
        try {
            return sampler.list(ofBaseline, filter);
        } catch (Child.Lost e) {
            boolean isThin = String.valueOf(e.getMessage()).contains(Host.class.getName());
            throw new WrongInput(
                    "the " + (ofBaseline ? "baseline" : "candidate") + "'s benchmarks cannot be listed: "
                            + e.getMessage() + (isThin ? "; a thin jar needs --classpath" : ""),
                    e);
        }
    }

    public List<Tally> tallies() {
        return List.copyOf(tallies);
    }

    /** Those that still need pairs. */
    public List<Tally> open() {
        return tallies.stream()
                .filter(tally -> tally.isOpen() && tally.pairs() < Looks.LAST)
                .toList();
    }

    public void passUntimed(Predicate<String> isUnchanged) {
        open().stream()
                .filter(tally -> isUnchanged.test(tally.benchmark.after()))
                .forEach(tally -> tally.close(Verdict.PASS, "not timed: it loads the same bytes on both sides"));
    }

    public void run() {
        Deque<Tally> waiting = new ArrayDeque<>(open());
        int pair = 0;
        while (!waiting.isEmpty() && budget.allows(Looks.FIRST * latestSeconds)) {
            List<Tally> together = new ArrayList<>();
            double mustRemain = budget.secondsLeft() * (1 - 1.0 / AFFORDED_PAIRS);
            pair++;
            do {
                together.add(waiting.getFirst());
                measure(waiting.removeFirst(), pair);
            } while (!waiting.isEmpty() && sampler.sharesJvms() && budget.secondsLeft() > mustRemain);
            pair = continueWith(together, TURN, pair);
        }
        continueWith(open().stream().filter(Tally::hasBegun).toList(), Looks.LAST, pair);
    }

    /** Goes round until each is decided, has so many pairs, or would overrun. Returns the number of the last pair of JVMs. */
    private int continueWith(List<Tally> together, int mostPairs, int lastPair) {
        for (int pair = lastPair + 1; ; pair++) {
            boolean any = false;
            for (Tally tally : together) {
                if (tally.isOpen()
                        && tally.hasBegun()
                        && tally.pairs() < (tally.looksSlower() ? Looks.LAST : mostPairs)
                        && budget.allows(tally.secondsPerPair())) {
                    any |= measure(tally, pair);
                }
            }
            if (!any) {
                return pair - 1;
            }
        }
    }

    /** Returns whether it got a sample. */
    private boolean measure(Tally tally, int pair) {
        long began = System.nanoTime();
        int before = tally.pairs();
        boolean hasSample = false;
        if (!tally.hasBegun()) {
            log.accept(progress() + "Timing " + tally.benchmark.after());
        }
        try {
            Sampler.Sample sample =
                    sampler.sample(tally.benchmark, sampler.sharesJvms() ? pair : before + 1, tally.halfWidth());
            latestSeconds = (System.nanoTime() - began) / 1e9;
            tally.add(sample, latestSeconds);
            if (tally.hidesACost()) {
                log.accept(progress() + "Its totals rose where its short turns did not, so it gets long turns: "
                        + tally.benchmark.after());
                sampler.lengthenTurns(tally.benchmark);
                tally.timeAnew();
            }
            hasSample = true;
        } catch (Child.Lost | Sampler.Failure e) {
            java.util.concurrent.locks.LockSupport.parkNanos(SIGNAL_DELAY.toNanos());
            if (!budget.isCutOff()) {
                boolean isRepaired =
                        !(e instanceof Child.Lost lost && lost.hung()) && sampler.isRepaired(tally.benchmark);
                tally.close(
                        isRepaired ? Verdict.NEW : Verdict.FAILED,
                        (isRepaired ? "it runs only in the candidate; " : "") + e.getMessage());
            }
        }
        budget.noteMeasured();
        if (!tally.isOpen()) {
            tally.findings("").stream()
                    .filter(finding -> finding.verdict() != Verdict.PASS
                            || !finding.benchmark().endsWith(Finding.ALLOCATION))
                    .forEach(
                            finding -> log.accept(progress() + finding.verdict().label() + ": " + finding.benchmark()
                                    + (finding.change().isEmpty() ? "" : ", " + finding.change())));
        } else if (Looks.at(tally.pairs())) {
            log.accept(progress() + "Open after " + tally.pairs() + " pairs: " + tally.benchmark.after());
        }
        return hasSample;
    }

    private String progress() {
        return "[" + tallies.stream().filter(tally -> !tally.isOpen()).count() + " of " + tallies.size() + " settled, "
                + Math.max(0, (long) budget.secondsLeft()) + " s left] ";
    }

    /** What is known. It may be asked from another thread, while the check runs. */
    public Findings findings() {
        return new Findings(
                shard,
                Stream.concat(sampler.warnings().stream(), ignored.stream()).toList(),
                Stream.concat(
                                unmatched.stream(),
                                tallies.stream().flatMap(tally -> tally.findings(budget.reason()).stream()))
                        .sorted(Comparator.comparing(Finding::benchmark))
                        .toList());
    }
}
