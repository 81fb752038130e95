package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.build.Baselines;
import io.resolvent.bench.gate.guest.Host;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.support.Require;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Samples pairs of JVMs in stages, spending the later stages only on benchmarks that are still undecided. */
public record TimeCheck(Policy policy, @Nullable Pattern filter, Shard shard, Duration limit) {
    /** The pairs at which the data are looked at. They are fixed beforehand, and each look is paid for in the rule. */
    private static final List<Integer> LOOKS = List.of(3, 4, 6, 9, 14, 24, 40);

    /** The flags are for every JVM that measures. JMH's options choose among its own benchmarks, so they rule out our cases. */
    public static Sampler sampler(Baselines builds, List<String> flags, List<String> jmhOptions) {
        boolean own = ResolventSampler.isOurs(builds.baseline()) && ResolventSampler.isOurs(builds.candidate());
        return own && jmhOptions.isEmpty()
                ? new ResolventSampler(builds, flags)
                : new ForeignSampler(builds, flags, jmhOptions);
    }

    /** What the two sides are is said once they are known to work, so that bad input gets one line. */
    public Findings run(Sampler sampler, List<String> sides, Consumer<String> log) {
        long deadline = System.nanoTime() + limit.toNanos();
        Map<String, String> before = new LinkedHashMap<>();
        List<String> after = list(sampler, false);
        // A name that both builds have was renamed earlier, or is another benchmark's by now.
        list(sampler, true).forEach(id -> before.put(after.contains(id) ? id : policy.renamed(id), id));
        List<String> listed = Stream.concat(after.stream(), before.keySet().stream())
                .distinct()
                .toList();
        Require.that(!listed.isEmpty(), "no benchmark matches " + Objects.toString(filter, "the options"));
        sides.forEach(log);
        List<String> all = listed.stream().filter(id -> !policy.ignores(id)).toList();
        List<Finding> findings = new ArrayList<>();
        List<Tally> tallies = new ArrayList<>();
        for (String id : shard.of(all)) {
            String old = before.get(id);
            if (old == null) {
                findings.add(Finding.of(id, Verdict.NEW, "only in the candidate"));
            } else if (!after.contains(id)) {
                findings.add(Finding.of(id, Verdict.VANISHED, "only in the baseline"));
            } else {
                tallies.add(new Tally(new Sampler.Match(old, id), policy));
            }
        }
        settle(tallies, all.size(), sampler, deadline, log);
        return new Findings(
                shard,
                Stream.concat(sampler.warnings().stream(), policy.warnings(listed).stream())
                        .toList(),
                Stream.concat(findings.stream(), tallies.stream().flatMap(Tally::findings))
                        .sorted(Comparator.comparing(Finding::benchmark))
                        .toList());
    }

    private static void settle(
            List<Tally> tallies, int benchmarks, Sampler sampler, long deadline, Consumer<String> log) {
        List<Tally> open = tallies;
        for (int pairs = 1; !open.isEmpty(); pairs++) {
            log.accept("Pair " + pairs + ": " + open.size() + " benchmark(s)");
            long began = System.nanoTime();
            for (Tally tally : open) {
                tally.measure(sampler, pairs);
            }
            long each = (System.nanoTime() - began) / open.size();
            int tests = benchmarks * (tallies.stream().anyMatch(Tally::isWeighed) ? 2 : 1);
            boolean looks = LOOKS.contains(pairs);
            double share = share(pairs);
            open.stream().filter(tally -> looks && tally.isOpen()).forEach(tally -> tally.judge(tests, share));
            open = open.stream().filter(Tally::isOpen).toList();
            if (pairs == Collections.max(LOOKS) || System.nanoTime() + each * open.size() > deadline) {
                // This takes the place of the looks that there is no time for.
                open.forEach(tally -> tally.judge(tests, share));
                return;
            }
        }
    }

    /** The part of the chances of error for the next look. Early looks get most, as few pairs make t's tails heavy. */
    private static double share(int pairs) {
        int look = LOOKS.stream().filter(at -> at >= pairs).findFirst().orElseThrow();
        return 1.0 / look / LOOKS.stream().mapToDouble(at -> 1.0 / at).sum();
    }

    private List<String> list(Sampler sampler, boolean ofBaseline) {
        try {
            return sampler.list(ofBaseline, filter);
        } catch (Child.Lost e) {
            throw new IllegalArgumentException(
                    "the " + (ofBaseline ? "baseline" : "candidate") + "'s benchmarks cannot be listed: "
                            + e.getMessage()
                            + (String.valueOf(e.getMessage()).contains(Host.class.getName())
                                    ? "; a thin jar needs --classpath"
                                    : ""),
                    e);
        }
    }
}
