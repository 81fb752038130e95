package io.resolvent.bench.cli;

import io.resolvent.bench.papers.Experiment;
import io.resolvent.bench.papers.Papers;
import io.resolvent.bench.report.Report;
import io.resolvent.bench.support.OutputFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "reproduce", description = "Prints the papers' tables beside ours, and draws their plots.")
final class ReproduceCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "PAPER",
            description = "chm, dfw, jmm, tz or zdc, or the authors, as in tang-zhang. Default: all.")
    @Nullable
    String paper;

    @Option(names = "--out", paramLabel = "DIR", description = "Default: reproduction.")
    Path out = Path.of("reproduction");

    @Override
    public Integer call() {
        List<String> papers = Papers.select(paper);
        try (OutputFolder folder = OutputFolder.claim(out, Report.FILE)) {
            List<Experiment> all = new ArrayList<>();
            for (String name : papers) {
                Main.log("Running " + name);
                for (Experiment experiment : Papers.run(name, Integer.MAX_VALUE)) {
                    System.out.println(experiment.table().text() + experiment.setup() + "\n");
                    experiment.tables().stream().skip(1).forEach(times -> System.out.println(times.text()));
                    all.add(experiment);
                }
            }
            Papers.write(all, folder);
        }
        Main.log("Wrote the plots, the tables and " + out.resolve(Report.FILE));
        return 0;
    }
}
