package io.resolvent.bench.gate;

import io.resolvent.bench.data.InputException;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.results.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Compares two stored JMH results. */
public final class Diff {
    private Diff() {}

    public static Findings of(Path oldFile, Path newFile, double threshold) {
        Map<String, Score> before = byId(oldFile);
        Map<String, Score> after = byId(newFile);
        Rule rule = new Rule(threshold, before.size());
        Set<String> warnings = new LinkedHashSet<>();
        List<Finding> findings = new ArrayList<>();
        before.forEach((id, old) -> {
            Score now = after.get(id);
            findings.add(
                    now == null
                            ? Finding.of(id, Verdict.VANISHED, "only in the old file")
                            : compare(old, now, rule, warnings));
        });
        after.keySet().stream()
                .filter(id -> !before.containsKey(id))
                .forEach(id -> findings.add(Finding.of(id, Verdict.NEW, "only in the new file")));
        return new Findings(Shard.WHOLE, List.copyOf(warnings), findings);
    }

    /** Entries of one benchmark, as from joined runs, pool their forks. */
    private static Map<String, Score> byId(Path file) {
        Map<String, Score> scores = new LinkedHashMap<>();
        for (Score score : JmhFiles.read(file)) {
            scores.merge(score.id(), score, (a, b) -> {
                if (a.forks().isEmpty()) {
                    throw new InputException(file, a.id() + " appears twice");
                }
                return new Score(
                        a.benchmark(),
                        a.mode(),
                        a.threads(),
                        a.params(),
                        (a.seconds() + b.seconds()) / 2,
                        Double.NaN,
                        a.samples() + b.samples(),
                        Stream.concat(a.forks().stream(), b.forks().stream()).toList(),
                        a.counters(),
                        a.jvm());
            });
        }
        if (scores.isEmpty()) {
            throw new InputException(file, "it holds no results");
        }
        return scores;
    }

    private static Finding compare(Score old, Score now, Rule rule, Set<String> warnings) {
        if (!old.jvm().isEmpty() && !now.jvm().isEmpty() && !old.jvm().equals(now.jvm())) {
            warnings.add("the JVMs differ: " + old.jvm() + " against " + now.jvm());
        }
        boolean raw = !old.forks().isEmpty() && !now.forks().isEmpty();
        Ratio ratio = raw ? Ratio.ofSamples(now.logForkMeans(), old.logForkMeans()) : Ratio.ofErrorBars(now, old);
        if (!Double.isFinite(ratio.log())) {
            return Finding.of(old.id(), Verdict.FAILED, "a score is zero or not a number");
        }
        if (!raw) {
            warnings.add("CSV has no forks, so intervals come from JMH's error bars and are too narrow; prefer JSON");
        }
        if (!ratio.hasInterval()) {
            warnings.add("some results have one fork or no error bar, so no change in them can be significant");
        }
        Verdict verdict = rule.judge(ratio);
        // No more samples can be had, so only an apparent slowdown is left open.
        verdict = verdict == Verdict.UNDECIDED && ratio.value() < 1 + rule.threshold() ? Verdict.PASS : verdict;
        return Finding.of(
                old.id(),
                verdict,
                ratio,
                Math.min(old.forks().size(), now.forks().size()),
                Table.duration(old.seconds()) + " to " + Table.duration(now.seconds()));
    }
}
