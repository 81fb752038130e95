package io.resolvent.bench.study.run;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.plan.Plan;
import io.resolvent.bench.study.plan.PlannedCase;
import io.resolvent.kernel.KernelPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a run took place. */
final class Machine {
    private Machine() {}

    static Map<String, String> describe(Plan plan, Catalog catalog) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Processor", processor() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
        facts.put("System", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        facts.put("JVM", System.getProperty("java.vm.name") + " " + Runtime.version());
        facts.put("Kernels", KernelPath.active().toString());
        facts.put("Commit", commit());
        plan.cases().stream()
                .filter(planned -> !planned.files().isEmpty())
                .forEach(planned -> facts.put(
                        "Files of " + planned.on().problem() + ", by seed",
                        planned.files().toString()));
        plan.cases().stream()
                .filter(planned -> !planned.filesLeftOut().isEmpty())
                .forEach(planned ->
                        facts.put(Study.LEFT_OUT + planned.on().size(), String.join(", ", planned.filesLeftOut())));
        if (plan.labels().stream().anyMatch(label -> !label.tunedOver().isEmpty())) {
            plan.cases().stream()
                    .filter(planned -> !planned.on().hasFixedLength() && !planned.hasOtherInstances(catalog))
                    .map(planned -> planned.on().problem())
                    .distinct()
                    .forEach(problem ->
                            facts.merge(Study.TUNED_ON_THESE, problem, (some, other) -> some + ", " + other));
        }
        facts.put(
                "Tolerances",
                plan.cases().stream()
                        .map(PlannedCase::on)
                        .map(on -> on.problem() + " "
                                + (on.options().stop() != null
                                        ? on.options().stop().text()
                                        : Table.number(
                                                "%.0e",
                                                catalog.family(on.family()).tolerance())))
                        .distinct()
                        .collect(Collectors.joining(", ")));
        facts.put(
                "Timing",
                !plan.limits().timed()
                        ? "none"
                        : plan.limits().forks() == 0
                                ? "the settings that are compared take turns in a fresh JVM"
                                : plan.limits().forks() + " forks");
        facts.put(
                "Budget of a solve",
                plan.cases().stream().mapToLong(PlannedCase::evaluations).max().orElse(0)
                        + " evaluations unless the iterations are bounded, at most "
                        + plan.limits().seconds() + " s");
        facts.put("Budget of the run", Double.isFinite(plan.budget()) ? Math.round(plan.budget()) + " s" : "none");
        facts.put(
                "Started",
                Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString());
        return facts;
    }

    private static String processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .findFirst()
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .orElse("unknown");
        } catch (IOException e) {
            return "unknown";
        }
    }

    /** That of the checkout in which the jar was built, if it is still there. */
    private static String commit() {
        try {
            Path folder = Child.ownJar().getParent();
            return folder == null || !folder.endsWith("solver-bench/target")
                    ? "unknown"
                    : String.join(
                            "",
                            Child.run(
                                    folder,
                                    Duration.ofSeconds(10),
                                    "git",
                                    "describe",
                                    "--always",
                                    "--dirty",
                                    "--abbrev=12"));
        } catch (Child.Lost e) {
            return "unknown";
        }
    }
}
