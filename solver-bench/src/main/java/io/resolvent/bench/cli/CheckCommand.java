package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Handover;
import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.build.Baselines;
import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.gate.cause.Bisection;
import io.resolvent.bench.gate.cause.Setback;
import io.resolvent.bench.gate.change.LeftOut;
import io.resolvent.bench.gate.time.Budget;
import io.resolvent.bench.gate.time.BuildSampler;
import io.resolvent.bench.gate.time.TimeCheck;
import io.resolvent.bench.gate.work.BuiltWork;
import io.resolvent.bench.gate.work.WorkBaseline;
import io.resolvent.bench.gate.work.WorkCheck;
import io.resolvent.bench.results.Recorded;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Authorship;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
                "%nJMH's -p, -t, -tg, -bm, -e, -bs, -jvmArgs and the like, and the JVM's -D and -X flags, are passed on to the forks.")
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
            description = "Time this JMH jar instead of the one that the sources build; work is then not checked.")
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
            description =
                    "Builds the candidate and a git reference, in the folder that matches this one. Default: Maven or Gradle.")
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
            description =
                    "Write the work baseline: to --work-baseline; else over the jar's own in Resolvent's checkout, or to ./work-baseline.json.")
    boolean renew;

    @Option(
            names = "--merge",
            arity = "1..*",
            paramLabel = "DIR",
            description = "Join the outputs of shards, and exit as the whole check would.")
    List<Path> shards = new ArrayList<>();

    @Option(names = "--shard", paramLabel = "I/N", description = "Run one part of N.")
    String shard = "1/1";

    JmhArguments jmh = new JmhArguments(List.of());

    @Mixin
    TimingOptions timing;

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
        Catalog catalog = plugins.catalog();
        List<String> problems = catalog.plugins().problems();
        if (renew) {
            Path usual = Files.exists(WorkBaseline.SOURCE) ? WorkBaseline.SOURCE : Path.of(WorkBaseline.NAME);
            if (workFile == null) {
                Authorship.requireOursOrAbsent(usual);
            }
            try (AtomicFile file = new AtomicFile(workFile == null ? usual : workFile)) {
                file.append(Json.pretty(WorkCheck.renew(catalog, Main::log)));
                file.commit();
            }
            return 0;
        }
        Require.that(
                baseline != null || !timing.areGiven(),
                "--plan, --changed-only, --bisect, --explain and --record need --baseline");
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
        if (baseline == null) {
            findings.addAll(candidate == null ? work(catalog, policy, part) : List.of());
            Require.that(!findings.isEmpty() || part.count() > 1, BuiltWork.NONE_MATCHES + filter);
            return gate.publish(new Findings(part, List.of(), findings));
        }
        Baselines.Request request =
                new Baselines.Request(baseline, candidate, classPath, baselineClassPath, command, filter != null);
        Require.that(!timing.bisect || !request.namesAJar(), "--bisect needs a git reference as its --baseline");
        Recorded head = null;
        if (timing.history != null) {
            head = Baselines.head();
            AtomicFile.writableFolder(timing.history);
        }
        try (Baselines builds = Baselines.resolve(request, Main::log)) {
            findings.addAll(part.index() == 1 ? LeftOut.of(builds) : List.of());
            return time(
                    catalog,
                    builds,
                    policy.against(
                            builds.commits() == null ? "" : builds.commits().baseline()),
                    part,
                    findings,
                    head);
        }
    }

    private List<Finding> work(Catalog catalog, Policy policy, Shard part) {
        Main.log("Checking work");
        return WorkCheck.check(
                catalog, WorkBaseline.load(workFile), filter == null ? Pattern.compile("") : filter, policy, part);
    }

    private List<Finding> workOf(Build built) {
        List<Object> words = new ArrayList<>(List.of("--shard", shard));
        gate.rulesFile().ifPresent(rules -> Collections.addAll(words, "--rules", rules));
        Optional.ofNullable(workFile).ifPresent(file -> Collections.addAll(words, "--work-baseline", file));
        plugins.jars.forEach(plugin -> Collections.addAll(words, "--plugin", plugin));
        Optional.ofNullable(filter).ifPresent(words::add);
        Main.log("Checking work");
        return BuiltWork.check(built.jar(), words);
    }

    private int time(
            Catalog catalog,
            Baselines builds,
            Policy policy,
            Shard part,
            List<Finding> earlier,
            @Nullable Recorded head) {
        List<String> flags = Stream.concat(Handover.flags(catalog).stream(), jmh.flags.stream())
                .toList();
        Function<Build, BuildSampler> against =
                build -> new BuildSampler(builds.baseline(), build, flags, jmh.options, catalog);
        Budget budget = new Budget(Duration.ofSeconds(timing.seconds));
        try (BuildSampler sampler = against.apply(builds.candidate())) {
            TimeCheck check = new TimeCheck(sampler, policy, filter, part, budget, Main::log);
            // This is said once both sides are known to work, so that bad input gets one line.
            Main.log("Baseline:  " + builds.baseline());
            Main.log("Candidate: " + builds.candidate());
            if (timing.plan) {
                timing.passUnchanged(check, sampler, budget);
                System.out.print(timing.describePlan(check, sampler));
                return 0;
            }
            if (candidate == null && command == null && builds.candidate().isResolvent()) {
                earlier.addAll(builds.commits() == null ? work(catalog, policy, part) : workOf(builds.candidate()));
            }
            try (LastWords words =
                    new LastWords(gate, budget, () -> check.findings().after(earlier))) {
                try (Budget enforced = budget.enforced()) {
                    timing.passUnchanged(check, sampler, enforced);
                    check.run();
                }
                Findings findings = check.findings().after(earlier);
                words.know(findings);
                if (head != null) {
                    timing.record(check, sampler, head);
                }
                List<Setback> slower = Setback.among(check.tallies(), findings);
                if (timing.explain && !slower.isEmpty()) {
                    findings = findings.explainedBy(TimingOptions.explanations(slower, sampler));
                    words.know(findings);
                }
                if (timing.bisect && !slower.isEmpty()) {
                    Bisection.Answer answer = new Bisection(builds, against, slower.get(0), Main::log).run();
                    words.know(findings.blaming(answer.commit(), answer.sentence()));
                } else if (timing.bisect) {
                    Main.log("Nothing regressed, so there is nothing to bisect");
                }
                return words.publish();
            }
        }
    }
}
