package io.resolvent.bench.cli;

import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.report.Paper;
import io.resolvent.bench.report.Report;
import io.resolvent.bench.report.Solves;
import io.resolvent.bench.report.Summary;
import io.resolvent.bench.study.Evidence;
import io.resolvent.bench.study.JoinedRuns;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Destinations;
import io.resolvent.bench.support.OutputFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Makes one report from stored results or shards.")
final class ReportCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "RESULTS", description = "Folders that `run` wrote, or JMH result files.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR|FILE.html",
            description = "A folder also keeps the joined runs, unless it holds others. Default: results.")
    Path out = Path.of("results");

    @Override
    public Integer call() {
        Evidence evidence = Evidence.load(paths);
        if (out.toString().matches("(?is).*\\.html?")) {
            paths.forEach(path -> Destinations.requireApart("--out", out, "RESULTS", Packing.fileOf(path)));
            publish(evidence, out);
            return 0;
        }
        try (OutputFolder folder = OutputFolder.claim(out, Report.FILE)) {
            boolean holdsOthers = evidence.studies().size() > 1
                    ? !JoinedRuns.store(evidence, folder)
                    : Files.exists(out.resolve(Evidence.RESULTS))
                            && !Evidence.load(List.of(out)).isOf(evidence);
            if (holdsOthers) {
                Main.log("warning: " + out
                        + " holds other results, which stay as they are; only its report is of these runs");
            }
            publish(evidence, out.resolve(Report.FILE));
            if (!holdsOthers && !evidence.trials().isEmpty()) {
                typeset(evidence, folder);
            }
        }
        return 0;
    }

    static void publish(Evidence evidence, Path file) {
        System.out.print(new Summary(evidence).text());
        AtomicFile.write(file, Report.of(evidence).html());
        Main.log("Wrote " + file);
    }

    static void typeset(Evidence evidence, OutputFolder folder) {
        folder.write(Solves.FILE, Solves.table(evidence).csv());
        folder.replace(Paper.FOLDER, Paper.of(evidence));
        Main.log("Wrote " + folder.path().resolve(Solves.FILE) + " and "
                + folder.path().resolve(Paper.FOLDER + "main.tex"));
    }
}
