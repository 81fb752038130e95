package io.resolvent.bench.cli;

import io.resolvent.bench.gate.Explanation;
import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.change.Difference;
import io.resolvent.bench.gate.change.Unchanged;
import io.resolvent.bench.gate.time.Budget;
import io.resolvent.bench.gate.time.BuildSampler;
import io.resolvent.bench.gate.time.Tally;
import io.resolvent.bench.gate.time.TimeCheck;
import io.resolvent.bench.results.Recorded;
import io.resolvent.bench.results.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What check does around the timing of two builds: before it, to spare time, and after it, to find the cause. */
final class TimingOptions {
    /** A benchmark that is not noisy is decided at the first or the second look. */
    private static final int USUAL_PAIRS = 4;

    /** Finding what is unchanged may take this share of the time limit. */
    private static final double WATCHING_SHARE = 0.5;

    /** Each takes two profiles, and many regressions at once usually have one cause. */
    private static final int MOST_EXPLAINED = 10;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "For the timing. Benchmarks that it leaves out are 'not run'. Default: 600.")
    int seconds = 600;

    @Option(names = "--plan", description = "List what would be timed, and estimate how long that takes.")
    boolean plan;

    @Option(names = "--changed-only", description = "Pass untimed a benchmark that loads the same bytes on both sides.")
    boolean changedOnly;

    @Option(names = "--bisect", description = "Name the first commit that has the worst regression.")
    boolean bisect;

    @Option(names = "--explain", description = "For each regression, rank the changed methods by two profiles.")
    boolean explain;

    @Option(
            names = "--record",
            paramLabel = "DIR",
            description = "Add the candidate's scores to a history for diff and report.")
    @Nullable
    Path history;

    boolean areGiven() {
        return plan || changedOnly || bisect || explain || history != null;
    }

    void passUnchanged(TimeCheck check, BuildSampler sampler, Budget budget) {
        if (changedOnly) {
            Main.log("Finding what each benchmark loads");
            List<String> ids =
                    check.open().stream().map(tally -> tally.benchmark.after()).toList();
            Difference difference = new Difference(sampler.build(true), sampler.build(false));
            Set<String> unchanged = Unchanged.among(ids, difference, sampler, WATCHING_SHARE * budget.secondsLeft());
            Main.log(unchanged.size() + " of " + ids.size() + " load the same bytes on both sides");
            check.passUntimed(unchanged::contains);
        }
    }

    String describePlan(TimeCheck check, BuildSampler sampler) {
        List<Tally> open = check.open();
        long estimate = open.size() * USUAL_PAIRS * sampler.usualSample().toSeconds();
        long shards = Math.max(1, Math.min(open.size(), (long) Math.ceil(estimate / Math.max(seconds, 1.0))));
        Table table = new Table("Plan", "Benchmark", "Would be");
        check.findings()
                .findings()
                .forEach(finding -> table.add(
                        finding.benchmark(),
                        open.stream().anyMatch(tally -> tally.benchmark.after().equals(finding.benchmark()))
                                ? "timed"
                                : finding.verdict().label() + ", " + finding.note()));
        return table.text() + "\n" + open.size() + " of " + table.rows().size() + " would be timed, in about "
                + estimate + " s: " + USUAL_PAIRS + " pairs of "
                + sampler.usualSample().toSeconds()
                + " s each. Noisy or slow benchmarks take longer.\nWith --time-limit " + seconds + ", that needs "
                + shards + (shards == 1 ? " shard.\n" : " shards.\n");
    }

    void record(TimeCheck check, BuildSampler sampler, Recorded head) {
        List<Recorded.Timed> scores = check.tallies().stream()
                .filter(tally -> tally.secondsAfter().length > 0)
                .map(tally -> new Recorded.Timed(sampler.subject(tally.benchmark.after()), tally.secondsAfter()))
                .toList();
        Main.log(
                scores.isEmpty()
                        ? "Nothing was timed, so nothing is recorded"
                        : "Recorded " + head.add(Objects.requireNonNull(history), scores));
    }

    /** The benchmarks whose time regressed, the worst first. */
    static List<Tally> slower(TimeCheck check, Findings findings) {
        Set<String> names = findings.findings().stream()
                .filter(finding -> finding.verdict() == Verdict.REGRESSION)
                .map(Finding::benchmark)
                .collect(Collectors.toSet());
        return check.tallies().stream()
                .filter(tally -> names.contains(tally.benchmark.after()))
                .sorted(Comparator.comparingDouble(tally -> -tally.ratio().log()))
                .toList();
    }

    static List<Explanation> explanations(List<Tally> slower, BuildSampler sampler) {
        Set<String> changed = new Difference(sampler.build(true), sampler.build(false)).methods();
        List<Explanation> all = new ArrayList<>();
        for (Tally tally : slower.subList(0, Math.min(slower.size(), MOST_EXPLAINED))) {
            Main.log("Profiling " + tally.benchmark.after());
            all.add(io.resolvent.bench.gate.cause.HotMethods.explain(
                    sampler, tally.benchmark, tally.ratio().value(), changed));
        }
        return all;
    }
}
