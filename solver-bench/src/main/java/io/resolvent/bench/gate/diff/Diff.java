package io.resolvent.bench.gate.diff;

import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Rule;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.support.Require;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compares stored JMH results: two with each other, or more as a {@link ChangePoints}.
 *
 * @param metric a secondary one, of which more is worse; null for the time
 */
public record Diff(
        Policy policy, @Nullable Pattern filter, @Nullable String metric) {
    public Findings of(List<Path> paths, Encoding encoding) {
        List<StoredScores> read = (paths.size() == 1 ? JmhFiles.within(paths.get(0)) : paths)
                .stream().map(path -> StoredScores.read(path, metric, encoding)).toList();
        Require.that(read.size() > 1, "diff needs two results, or a folder of them");
        StoredScores latest = read.get(read.size() - 1);
        List<StoredScores> runs =
                read.stream().map(run -> run.namedAs(latest, policy)).toList();
        // A recorded commit lacks the benchmarks that it left unchanged, so there every earlier run counts.
        List<String> listed = runs.stream()
                .skip(latest.commit().isEmpty() ? runs.size() - 2 : 0)
                .flatMap(run -> run.scores().keySet().stream())
                .distinct()
                .filter(id -> filter == null || Policy.matches(filter, id))
                .toList();
        Require.that(!listed.isEmpty(), "no benchmark matches " + filter);
        List<String> ids = listed.stream().filter(id -> !policy.ignores(id)).toList();
        Set<String> warnings = new LinkedHashSet<>(policy.warnings(listed));
        List<Finding> findings = new ArrayList<>();
        for (String id : ids) {
            List<StoredScores> having =
                    runs.stream().filter(run -> run.scores().containsKey(id)).toList();
            List<Score> scores = having.stream()
                    .map(run -> Objects.requireNonNull(run.scores().get(id)))
                    .toList();
            if (!latest.scores().containsKey(id) && latest.commit().isEmpty()) {
                findings.add(Finding.of(id, Verdict.VANISHED, "only in the old file"));
            } else if (scores.size() == 1) {
                findings.add(Finding.of(
                        id,
                        Verdict.NEW,
                        latest.scores().containsKey(id) ? "only in the new file" : "recorded only once"));
            } else {
                List<String> names = having.stream().map(StoredScores::name).toList();
                Finding finding = judge(id, names, scores, policy.rule(id, ids.size(), 1), warnings);
                findings.add(
                        scores.get(0).unit().isEmpty()
                                ? finding.startingFrom(scores.get(0).seconds())
                                : finding);
            }
        }
        return new Findings(Shard.WHOLE, List.copyOf(warnings), findings);
    }

    private Finding judge(String id, List<String> names, List<Score> scores, Rule rule, Set<String> warnings) {
        changes(scores, Score.Subject::jvm).ifPresent(change -> warnings.add("the JVMs differ: " + change));
        changes(scores, Score.Subject::jvmArgs)
                .ifPresent(change -> warnings.add("the JVM arguments differ: " + change));
        Optional<String> batches =
                changes(scores, subject -> subject.batchSize() == 0 ? "" : Integer.toString(subject.batchSize()));
        if (batches.isPresent()) {
            return Finding.of(
                    id,
                    Verdict.UNDECIDED,
                    "the batch sizes differ, so the scores are of different work: " + batches.get());
        }
        boolean bytes = scores.get(0).unit().equals("B/op");
        // A count of 0 is a result like any other.
        List<Score> shifted = scores.stream()
                .map(score ->
                        score.plus(bytes ? Rule.OBJECT_BYTES : score.unit().isEmpty() ? 0 : 1e-9))
                .toList();
        if (!shifted.stream()
                .allMatch(score -> Double.isFinite(Math.log(score.seconds()))
                        && Arrays.stream(score.logForkMeans()).allMatch(Double::isFinite))) {
            return Finding.of(id, Verdict.FAILED, "a score is zero or not a number");
        }
        if (!bytes && isLostInRounding(shifted.get(0), shifted.get(shifted.size() - 1), rule)) {
            return Finding.of(
                    id,
                    Verdict.UNDECIDED,
                    "JMH printed too few digits to tell; run it with a smaller unit (-tu ns), or with -rf json");
        }
        if (scores.size() > 2) {
            return new ChangePoints(names, shifted, rule).finding(id);
        }
        if (!bytes && shifted.stream().anyMatch(score -> score.rounding() > score.seconds())) {
            // A power of ten comes with no error bar, but these lie further apart than any noise.
            double ratio = shifted.get(1).seconds() / shifted.get(0).seconds();
            return Finding.of(
                    id,
                    ratio > 1 ? Verdict.REGRESSION : Verdict.FASTER,
                    "roughly " + scores.get(0).describe() + " to "
                            + scores.get(1).describe());
        }
        Score old = shifted.get(0);
        Score now = shifted.get(1);
        boolean raw = !old.forks().isEmpty() && !now.forks().isEmpty();
        Ratio ratio = !raw
                ? Ratio.ofSpreads(now, old)
                : bytes
                        ? Ratio.ofSamples(logIterations(now), logIterations(old))
                        : Ratio.ofSamples(now.logForkMeans(), old.logForkMeans());
        if (!raw) {
            warnings.add(
                    "CSV and JMH's table have no forks, so a score is trusted no more than one of its iterations; JSON decides more");
        }
        if (!ratio.hasInterval()) {
            warnings.add(
                    "some results have one fork or no error bar, so they cannot be decided; run JMH with -f 5 or more");
        }
        return Finding.of(
                id,
                bytes
                        ? rule.judgeAllocation(ratio, scores.get(0).seconds(), policy.hasAllocationThreshold(id))
                        : rule.judge(ratio),
                ratio,
                Math.min(old.forks().size(), now.forks().size()),
                scores.get(0).describe() + " to " + scores.get(1).describe());
    }

    /** Whether the printed digits could hide a slowdown of one threshold, or fake the change that they show. */
    private static boolean isLostInRounding(Score old, Score now, Rule rule) {
        double blur = Math.log1p(old.rounding() / old.seconds()) + Math.log1p(now.rounding() / now.seconds());
        double least = Math.log1p(rule.threshold());
        return blur > least && Math.abs(Math.log(now.seconds() / old.seconds())) < blur + least;
    }

    /** Allocation hardly differs between forks, so where there is only one, its iterations serve. */
    private static double[] logIterations(Score score) {
        return score.forks().size() > 1
                ? score.logForkMeans()
                : Arrays.stream(score.forks().get(0)).map(Math::log).toArray();
    }

    private static Optional<String> changes(List<Score> scores, Function<Score.Subject, String> fact) {
        List<String> seen = scores.stream()
                .map(Score::subject)
                .map(fact)
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
        return seen.size() > 1 ? Optional.of(String.join(" against ", seen)) : Optional.empty();
    }
}
