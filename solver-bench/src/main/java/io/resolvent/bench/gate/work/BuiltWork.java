package io.resolvent.bench.gate.work;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Scratch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Has Resolvent's work counted by the jar that was built from the checkout, which the running one need not be. */
public final class BuiltWork {
    /** How a check refuses a pattern that names only timed benchmarks. */
    public static final String NONE_MATCHES = "no work check matches ";

    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private BuiltWork() {}

    /** Takes more arguments for that jar's {@code check --work-only}. */
    public static List<Finding> check(Path jar, List<?> arguments) {
        try (Scratch scratch = new Scratch()) {
            List<Object> words = new ArrayList<>(Child.inheritedFlags());
            Collections.addAll(words, "-jar", jar, "check", "--work-only", "--out", scratch.resolve(""));
            words.addAll(arguments);
            Path report = scratch.resolve("gate.json");
            try (Child child = Child.java(words.stream().map(String::valueOf).toList())) {
                var unused = child.finish(PATIENCE);
            } catch (Child.Lost notAPass) {
                if (!Files.exists(report)) {
                    String cause = String.valueOf(notAPass.getMessage());
                    return cause.contains(NONE_MATCHES)
                            ? List.of()
                            : List.of(Finding.of(Finding.WORK + "checks", Verdict.FAILED, cause));
                }
            }
            return Findings.read(report).findings().stream()
                    .filter(finding -> finding.benchmark().startsWith(Finding.WORK))
                    .toList();
        }
    }
}
