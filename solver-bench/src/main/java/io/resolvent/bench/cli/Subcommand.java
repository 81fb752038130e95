package io.resolvent.bench.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Option;

/** What every command has. */
abstract class Subcommand implements Callable<Integer> {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show these options.")
    boolean help;
}
