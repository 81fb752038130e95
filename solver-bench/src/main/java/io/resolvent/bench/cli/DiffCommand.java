package io.resolvent.bench.cli;

import io.resolvent.bench.gate.diff.Diff;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Compares stored JMH results: JSON, CSV, printed text, or folders of them.")
final class DiffCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "RESULTS",
            description = "Old, then new. More than two, or one folder, are a history, oldest first.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--filter", paramLabel = "REGEX", description = "Only the benchmarks that match.")
    @Nullable
    Pattern filter;

    @Option(
            names = "--metric",
            paramLabel = "NAME",
            description = "A secondary metric instead of the time, such as gc.alloc.rate.norm. More is worse.")
    @Nullable
    String metric;

    @Mixin
    GateOptions gate;

    @Mixin
    EncodingOption encoding;

    @Override
    public Integer call() {
        try (GateOptions open = gate) {
            return open.publish(new Diff(open.begin(), filter, metric).of(paths, encoding.value()));
        }
    }
}
