package io.resolvent.bench.cli;

import io.resolvent.bench.gate.Explanation;
import io.resolvent.bench.gate.cause.HotMethods;
import io.resolvent.bench.gate.cause.Setback;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What check does around the timing of two builds: before it, to spare time, and after it, to find the cause. */
final class TimingOptions {
    /** A benchmark that is not noisy is decided at the first or the second look. */
    private static final int USUAL_PAIRS = 4;

    /** A plan that needs more time limits than this is told how to narrow itself. */
    private static final long FAR_OVER = 2;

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
        long estimate = (long) open.size() * USUAL_PAIRS * sampler.usualSample().toSeconds();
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
                + shards + (shards == 1 ? " shard.\n" : " shards.\n")
                + (estimate > FAR_OVER * seconds && !open.isEmpty() ? narrowing(open) : "");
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

    static List<Explanation> explanations(List<Setback> setbacks, BuildSampler sampler) {
        Set<String> changed = new Difference(sampler.build(true), sampler.build(false)).methods();
        List<Explanation> all = new ArrayList<>();
        for (Setback setback : setbacks.subList(0, Math.min(setbacks.size(), MOST_EXPLAINED))) {
            Main.log("Profiling " + setback.name());
            all.add(HotMethods.explain(sampler, setback, changed));
        }
        return all;
    }

    /** How to narrow a plan that is far over the time limit. */
    private static String narrowing(List<Tally> open) {
        Table shares = new Table("Where the time would go", "Class", "Benchmarks", "Share");
        open.stream()
                .collect(Collectors.groupingBy(
                        tally -> tally.benchmark.after().split(" ", 2)[0].replaceFirst("\\.[^.]*$", ""),
                        TreeMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .forEach(type -> shares.add(
                        type.getKey(), type.getValue(), Table.number("%.0f%%", 100.0 * type.getValue() / open.size())));
        return "\n" + shares.text()
                + "\nTo narrow it, give a pattern of classes, fewer values with -p NAME=VALUE, one mode with -bm avgt, or --changed-only.\nKeep those in gate-rules.json, where \"ignore\" leaves out whole classes.\n";
    }
}
