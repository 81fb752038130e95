package io.resolvent.bench.cli;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.build.Baselines;
import io.resolvent.bench.gate.time.Sampler;
import io.resolvent.bench.gate.time.TimeCheck;
import io.resolvent.bench.gate.work.WorkBaseline;
import io.resolvent.bench.gate.work.WorkCheck;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Authorship;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "The regression gate: work against a committed file, then time against a baseline.",
        footer =
                "%nJMH's -p, -t, -tg, -bm, -e, -bs, -jvmArgs and the like, and -Dname=value, are passed on to the forks.")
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

    @Option(names = "--classpath", paramLabel = "PATH", description = "What a thin jar needs beside it.")
    @Nullable
    String classPath;

    @Option(
            names = "--baseline-classpath",
            paramLabel = "PATH",
            description = "The same for the baseline. Default: --classpath; for a git reference, from its own build.")
    @Nullable
    String baselineClassPath;

    @Option(
            names = "--build",
            paramLabel = "COMMAND",
            description = "Builds a git reference, in the folder that matches this one. Default: Maven or Gradle.")
    @Nullable
    String command;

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
            description = "Start no pair that would end later than this. Default: 600.")
    int seconds = 600;

    JmhArguments jmh = new JmhArguments(List.of());

    @Mixin
    GateOptions gate;

    @Mixin
    PluginOption plugins;

    @Override
    public Integer call() throws CommandLineOptionException {
        try (GateOptions open = gate) {
            return check(open.begin());
        }
    }

    private int check(Policy policy) throws CommandLineOptionException {
        Shard part = Shard.parse(shard);
        List<String> problems = plugins.install(null).problems();
        if (renew) {
            if (workFile == null) {
                Authorship.requireOursOrAbsent(Path.of(WorkBaseline.NAME));
            }
            try (AtomicFile file = new AtomicFile(workFile == null ? Path.of(WorkBaseline.NAME) : workFile)) {
                file.append(Json.pretty(WorkCheck.renew(Main::log)));
                file.commit();
            }
            return 0;
        }
        if (!shards.isEmpty()) {
            return gate.publish(Findings.merge(shards.stream()
                    .map(path -> Findings.read(Files.isDirectory(path) ? path.resolve("gate.json") : path))
                    .toList()));
        }
        Require.that(workOnly != (baseline != null), "check needs either --baseline or --work-only");
        // A wrong option is refused now, and not after a build.
        var unused = new CommandLineOptions(jmh.options.toArray(String[]::new));
        List<Finding> findings = new ArrayList<>();
        problems.forEach(problem -> findings.add(Finding.of("plug-in", Verdict.FAILED, problem)));
        Baselines builds = baseline == null
                ? null
                : Baselines.resolve(
                        new Baselines.Request(baseline, candidate, classPath, baselineClassPath, command), Main::log);
        long began = System.nanoTime();
        if (candidate == null && (builds == null || builds.candidate().jar().equals(Child.ownJar()))) {
            Main.log("Checking work");
            findings.addAll(WorkCheck.check(
                    WorkBaseline.load(workFile), filter == null ? Pattern.compile("") : filter, policy, part));
        }
        if (builds == null) {
            Require.that(!findings.isEmpty() || part.count() > 1, "no work check matches " + filter);
            return gate.publish(new Findings(part, List.of(), findings));
        }
        try (Sampler sampler = TimeCheck.sampler(builds, jmh.flags, jmh.options)) {
            Findings timed = new TimeCheck(
                            policy, filter, part, Duration.ofSeconds(seconds).minusNanos(System.nanoTime() - began))
                    .run(
                            sampler,
                            List.of(
                                    "Baseline:  " + builds.baseline().classPath(),
                                    "Candidate: " + builds.candidate().classPath()),
                            Main::log);
            findings.addAll(timed.findings());
            return gate.publish(new Findings(part, timed.warnings(), findings));
        }
    }
}
