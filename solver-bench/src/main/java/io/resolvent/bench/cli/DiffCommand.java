package io.resolvent.bench.cli;

import io.resolvent.bench.gate.Diff;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Compares two stored JMH results, in JSON or CSV.")
final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "OLD")
    Path before = Path.of("");

    @Parameters(index = "1", paramLabel = "NEW")
    Path after = Path.of("");

    @Mixin
    GateOptions gate;

    @Override
    public Integer call() {
        return gate.publish(Diff.of(before, after, gate.fraction()));
    }
}
