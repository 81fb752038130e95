package io.resolvent.bench.gate;

import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Require;
import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.results.Shard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Samples pairs of JVMs in stages, spending the later stages only on benchmarks that are still undecided. */
public final class TimeCheck {
    /** The pairs at which the data are looked at. They are fixed beforehand, and each look is paid for in the rule. */
    private static final int[] LOOKS = {3, 5, 8, 12, 18, 26, 40};

    private TimeCheck() {}

    public static Findings run(
            Path baseline,
            Path candidate,
            @Nullable Pattern filter,
            double threshold,
            Shard shard,
            Duration limit,
            Consumer<String> log) {
        long deadline = System.nanoTime() + limit.toNanos();
        List<String> warnings = new ArrayList<>();
        boolean turns = OwnJars.canTakeTurns(baseline) && OwnJars.canTakeTurns(candidate);
        if (!turns) {
            warnings.add("a jar cannot take turns, so forks alternated, which is slower and noisier");
        }
        Sampler sampler = turns ? new OwnJars(baseline, candidate, warnings) : new Forks(baseline, candidate);
        List<String> before = list(sampler, baseline, filter);
        List<String> after = list(sampler, candidate, filter);
        List<String> all =
                Stream.concat(after.stream(), before.stream()).distinct().toList();
        Require.that(!all.isEmpty(), "no benchmark matches " + filter);
        Tally tally = new Tally();
        List<String> open = new ArrayList<>();
        for (String benchmark : shard.of(all)) {
            if (!after.contains(benchmark)) {
                tally.settle(Finding.of(benchmark, Verdict.VANISHED, "only in the baseline"));
            } else if (!before.contains(benchmark)) {
                tally.settle(Finding.of(benchmark, Verdict.NEW, "only in the candidate"));
            } else {
                open.add(benchmark);
            }
        }
        for (int pairs = 1, look = 0; !open.isEmpty(); pairs++) {
            log.accept("Pair " + pairs + ": " + open.size() + " benchmark(s)");
            long began = System.nanoTime();
            sampler.sample(open, pairs, tally);
            open = open.stream()
                    .filter(benchmark -> !tally.hasFailed(benchmark))
                    .toList();
            boolean last = pairs == LOOKS[LOOKS.length - 1] || 2 * System.nanoTime() - began > deadline;
            if (last || pairs == LOOKS[look]) {
                look++;
                open = tally.judge(
                        open,
                        new Rule(threshold, LOOKS.length * Math.max(all.size(), tally.results() * shard.count())),
                        last);
            }
        }
        return new Findings(shard, warnings, tally.findings());
    }

    private static List<String> list(Sampler sampler, Path jar, @Nullable Pattern filter) {
        try {
            return sampler.list(jar, filter);
        } catch (Child.Lost e) {
            throw new InputException(jar, "its benchmarks cannot be listed: " + e.getMessage());
        }
    }
}
