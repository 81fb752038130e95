package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.PublicCollections;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.report.Report;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.plan.Lineup;
import io.resolvent.bench.study.plan.Plan;
import io.resolvent.bench.study.plan.StudyFile;
import io.resolvent.bench.study.plan.Tuned;
import io.resolvent.bench.study.run.StudyRunner;
import io.resolvent.bench.support.OutputFolder;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.worker.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description =
                "Benchmarks inertial methods beside their twins, on generated problems or on your files; or runs a study file.")
final class RunCommand extends Subcommand {
    enum Profile {
        QUICK,
        FULL
    }

    @picocli.CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "FILE.toml",
            description = "A study: methods under your labels, and cases.")
    @Nullable
    Path studyFile;

    @Mixin
    CaseOptions cases;

    @Option(
            names = "--profile",
            paramLabel = "quick|full",
            description =
                    "full covers every family, size and method, and with --data a folder of public collections. Default: quick.")
    Profile profile = Profile.QUICK;

    @Option(
            names = "--problem",
            paramLabel = "P",
            description = "A family from `list`, or with files a KIND; may be repeated.")
    List<String> problems = new ArrayList<>();

    @Option(names = "--size", paramLabel = "S", description = "Such as 120x512, 200 or smallest; may be repeated.")
    List<String> sizes = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "M",
            description =
                    "A method, whose twin comes with it; a bare name means its published setting. May be repeated.")
    List<String> methods = new ArrayList<>();

    @Option(
            names = "--parameters",
            paramLabel = "TIER",
            split = ",",
            description =
                    "paper, proved, free or auto. Default: paper and auto; paper with --method; all with --tuned or in the full profile.")
    List<ParameterSource> tiers = new ArrayList<>();

    @Option(
            names = "--tuned",
            paramLabel = "FILE",
            description = "What `tune` wrote. Default: the copy of tuned.json in the jar.")
    @Nullable
    Path tuned;

    @Option(
            names = "--forks",
            paramLabel = "N",
            description =
                    "Fresh JVMs for each benchmark; with 0, the default, a method and its twin take turns in one warm JVM.")
    int forks;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "For one solve. Default: 5, or 120 in a study file or the full profile.")
    @Nullable
    Double seconds;

    @Option(
            names = "--budget",
            paramLabel = "MINUTES",
            description =
                    "For the whole run, over all its shards. Default: 30 in the full profile, 8 on a folder, 1.5 for the default run, and otherwise none.")
    @Nullable
    Double minutes;

    @Option(names = "--shard", paramLabel = "I/N", description = "Run one part of N; `report` joins them.")
    String shard = "1/1";

    @Option(names = "--out", paramLabel = "DIR", description = "Default: results.")
    Path out = Path.of("results");

    @Mixin
    ProblemOptions files;

    @Mixin
    PluginOption plugins;

    @Override
    public Integer call() {
        Require.that(!files.color, "--color applies only to solve");
        StudyFile study = studyFile == null ? null : new StudyFile(studyFile);
        if (study != null) {
            Require.that(
                    Stream.of(problems, sizes, methods, tiers).allMatch(List::isEmpty)
                            && files.given().isEmpty()
                            && cases.variants().equals(List.of(Map.of()))
                            && profile == Profile.QUICK
                            && tuned == null,
                    "a study file names its own methods and cases, so their options go into it");
            plugins.jars.addAll(study.plugins());
        }
        boolean full = profile == Profile.FULL;
        boolean collections = full
                && files.data != null
                && files.given().size() == 1
                && PublicCollections.areIn(Path.of(files.data))
                && Collections.disjoint(problems, List.of(Kind.QP.toString(), Kind.VI.toString()));
        boolean onFiles = !files.given().isEmpty() && !collections;
        if (onFiles
                && problems.size() == 1
                && Kind.named(problems.get(0)).has(Kind.Trait.PROGRAM)
                && files.tolerance == null
                && files.data != null
                && Files.isDirectory(Path.of(files.data))) {
            files.tolerance = ProblemFiles.PROGRAM_TOLERANCE;
            Main.log("No --tol given: using 1e-4, as for any folder of programs");
        }
        Require.that(
                !onFiles || (problems.size() <= 1 && sizes.isEmpty()),
                "with files, give at most one --problem and no --size");
        Require.that(
                onFiles || (files.tolerance == null && (files.threads == null || files.threads == 1)),
                "--tol and --threads need a problem in files; each family has its own tolerance");
        ProblemFiles own = onFiles ? files.files(problems.isEmpty() ? "lasso" : problems.get(0)) : null;
        plugins.install(own);
        if (collections) {
            Catalog.installCollections(Path.of(Objects.requireNonNull(files.data)));
        }
        Plan plan = Plan.of(
                new Plan.Request(
                        full,
                        problems,
                        sizes,
                        study != null
                                ? study.entrants()
                                : methods.stream()
                                        .flatMap(method -> entrants(Lineup.expand(method), method).stream())
                                        .toList(),
                        study != null ? study.cases() : List.of(),
                        cases.variants(),
                        tiers.isEmpty() && tuned != null ? ParameterSource.SOURCES : tiers,
                        Tuned.load(tuned),
                        Require.atLeast("--forks", forks, 0),
                        Require.positive("--time-limit", seconds != null ? seconds : full || study != null ? 120 : 5),
                        minutes == null ? null : Require.positive("--budget", minutes),
                        Shard.parse(shard)),
                Main::log);
        if (own != null) {
            Require.positive("--tol", own.tolerance());
        }
        Main.log("Results go to " + out
                + (Double.isFinite(plan.budget())
                        ? "; the budget is " + Table.number("%.1f", plan.budget() / 60) + " min"
                        : ""));
        Studies evidence;
        try (OutputFolder folder = measure(plan)) {
            evidence = Studies.load(List.of(folder.path()));
            ReportCommand.publish(evidence, out.resolve(Report.FILE));
            ReportCommand.typeset(evidence, folder);
        }
        List<Outcome> outcomes = evidence.trials().stream()
                .flatMap(trial -> trial.outcomes().stream())
                .toList();
        if (onFiles && outcomes.stream().anyMatch(Outcome::ranOut)) {
            Main.log("Some methods ran out of time or evaluations. A looser --tol or longer --time-limit may help.");
        }
        // A broken plug-in is a finding. A broken method of ours is a fault.
        return plugins.jars.isEmpty() && outcomes.stream().anyMatch(Outcome::broke) ? 1 : 0;
    }

    private OutputFolder measure(Plan plan) {
        try (ProgressBar bar = new ProgressBar()) {
            return StudyRunner.run(plan, out, Main::log, bar);
        }
    }

    /** The settings that a method or a sweep stands for, each of which has been checked. */
    static List<Label> entrants(String label, String setting) {
        List<Label> entrants = Label.of(label, Lineup.expand(setting));
        for (Label entrant : entrants) {
            Setting spec = Setting.parse(entrant.method());
            spec.warnings().forEach(Main::log);
            if (Catalog.isBuiltIn(Catalog.current().named(spec.name()))) {
                Catalog.current().method(entrant.method());
            }
        }
        return entrants;
    }
}
