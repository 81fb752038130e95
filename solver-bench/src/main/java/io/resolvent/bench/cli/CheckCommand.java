package io.resolvent.bench.cli;

import io.resolvent.bench.data.Json;
import io.resolvent.bench.data.Require;
import io.resolvent.bench.gate.Baselines;
import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.TimeCheck;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.WorkBaseline;
import io.resolvent.bench.gate.WorkCheck;
import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.results.Shard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "The regression gate: work against a committed file, then time against a baseline.")
final class CheckCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "REGEX",
            description = "Check the benchmarks that match, instead of the default set.")
    @Nullable
    Pattern filter;

    @Option(names = "--baseline", paramLabel = "GIT-REF|JAR", description = "What to time against.")
    @Nullable
    String baseline;

    @Option(
            names = "--candidate",
            paramLabel = "JAR",
            description = "Time this JMH jar instead of the running one; work is then not checked.")
    @Nullable
    Path candidate;

    @Option(names = "--work-only", description = "Check work, and time nothing.")
    boolean workOnly;

    @Option(
            names = "--work-baseline",
            paramLabel = "FILE",
            description = "Default: the copy of work-baseline.json in the jar.")
    @Nullable
    Path workFile;

    @Option(
            names = "--renew-work",
            description = "Write the work baseline: to --work-baseline, or ./work-baseline.json.")
    boolean renew;

    @Option(
            names = "--merge",
            arity = "1..*",
            paramLabel = "DIR",
            description = "Join the outputs of shards, and exit as the whole check would.")
    List<Path> shards = new ArrayList<>();

    @Option(names = "--shard", paramLabel = "I/N", description = "Run one part of N.")
    String shard = "1/1";

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "Start no pair that would end later than this. Default: 270.")
    int seconds = 270;

    @Mixin
    GateOptions gate;

    @Mixin
    PluginOption plugins;

    @Override
    public Integer call() {
        long began = System.nanoTime();
        double threshold = gate.fraction();
        Shard part = Shard.parse(shard);
        List<String> problems = plugins.install(null).problems();
        if (renew) {
            Json.write(workFile == null ? Path.of(WorkBaseline.NAME) : workFile, WorkCheck.renew(Main::log));
            return 0;
        }
        if (!shards.isEmpty()) {
            return gate.publish(Findings.merge(shards.stream()
                    .map(path -> Json.read(
                            Files.isDirectory(path) ? path.resolve("gate.json") : path,
                            Findings.class,
                            Findings.VERSION))
                    .toList()));
        }
        Require.that(workOnly != (baseline != null), "check needs either --baseline or --work-only");
        List<Finding> findings = new ArrayList<>();
        problems.forEach(problem -> findings.add(Finding.of("plug-in", Verdict.FAILED, problem)));
        Path old = baseline == null ? null : Baselines.resolve(baseline, Main::log);
        long built = System.nanoTime() - began;
        if (candidate == null) {
            Main.log("Checking work");
            findings.addAll(
                    WorkCheck.check(WorkBaseline.load(workFile), filter == null ? Pattern.compile("") : filter, part));
        }
        if (old == null) {
            Require.that(!findings.isEmpty() || part.count() > 1, "no work check matches " + filter);
            return gate.publish(new Findings(part, List.of(), findings));
        }
        Path now = candidate != null ? candidate.toAbsolutePath() : Child.ownJar();
        Findings timed = TimeCheck.run(
                old,
                now,
                filter,
                threshold,
                part,
                Duration.ofSeconds(seconds).minusNanos(System.nanoTime() - began - built),
                Main::log);
        findings.addAll(timed.findings());
        return gate.publish(new Findings(part, timed.warnings(), findings));
    }
}
