package io.resolvent.bench.cli;

import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.support.OutputFolder;
import io.resolvent.bench.support.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What check and diff share. */
final class GateOptions implements AutoCloseable {
    @Option(names = "--threshold", paramLabel = "PERCENT", description = "The least slowdown that counts. Default: 3.")
    String threshold = "3";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write gate.md, gate.xml (JUnit) and gate.json there.")
    @Nullable
    Path out;

    @Option(
            names = "--rules",
            paramLabel = "FILE",
            description = "Options, and rules for single benchmarks. Default: gate-rules.json, if it is here.")
    @Nullable
    Path rules;

    enum Undecided {
        PASS,
        FAIL
    }

    @Option(
            names = "--undecided",
            paramLabel = "pass|fail",
            description = "Exit with 0 or 1, and not 3, if the gate could not decide.")
    @Nullable
    Undecided undecided;

    private @Nullable OutputFolder folder;

    /** The file of rules, if there is one. */
    Optional<Path> rulesFile() {
        return Optional.ofNullable(rules)
                .or(() -> Optional.of(Path.of(Policy.FILE)).filter(Files::exists));
    }

    /** Also refuses an output folder that cannot be written, before any measuring. */
    Policy begin() {
        Policy policy = rulesFile().map(file -> Policy.read(fraction(), file)).orElseGet(() -> Policy.of(fraction()));
        folder = out == null ? null : Findings.claim(out);
        return policy;
    }

    private double fraction() {
        Require.that(threshold.matches("\\d+(\\.\\d+)?%?"), "--threshold must be a percentage, such as 3 or 3%");
        double percent = Require.positive("--threshold", Double.parseDouble(threshold.replace("%", "")));
        Require.that(
                percent >= 1 || threshold.endsWith("%"),
                "--threshold is in percent: write " + threshold + "% if you mean that little");
        return percent / 100;
    }

    synchronized int publish(Findings findings) {
        System.out.print(findings.text());
        if (folder != null) {
            findings.write(folder);
        }
        return findings.exitStatus() != 3 || undecided == null
                ? findings.exitStatus()
                : undecided == Undecided.PASS ? 0 : 1;
    }

    @Override
    public synchronized void close() {
        if (folder != null) {
            folder.close();
        }
        folder = null;
    }
}
