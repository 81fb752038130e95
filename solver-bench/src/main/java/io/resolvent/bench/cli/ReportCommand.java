package io.resolvent.bench.cli;

import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.report.CommitPage;
import io.resolvent.bench.report.Paper;
import io.resolvent.bench.report.Report;
import io.resolvent.bench.report.SolvesFile;
import io.resolvent.bench.report.Summary;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.store.JoinedRuns;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Destinations;
import io.resolvent.bench.support.OutputFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Makes one report from stored results or shards.")
final class ReportCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "RESULTS",
            description = "Folders that `run` or `check --record` wrote, or JMH result files.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR|FILE.html",
            description = "A folder also keeps the joined runs, unless it holds others. Default: results.")
    Path out = Path.of("results");

    @Override
    public Integer call() {
        boolean isPage = out.toString().matches("(?is).*\\.html?");
        if (isPage) {
            paths.forEach(path -> Destinations.requireApart("--out", out, "RESULTS", Packing.fileOf(path)));
        }
        Studies evidence = Studies.load(paths);
        Optional<CommitPage> history = evidence.trials().isEmpty() ? CommitPage.of(paths) : Optional.empty();
        if (history.isPresent()) {
            publish(history.get(), isPage);
            return 0;
        }
        if (isPage) {
            publish(evidence, out);
            return 0;
        }
        try (OutputFolder folder = OutputFolder.claim(out, Report.FILE)) {
            boolean holdsOthers = evidence.studies().size() > 1
                    ? !JoinedRuns.store(evidence, folder)
                    : Files.exists(out.resolve(Studies.RESULTS))
                            && !Studies.load(List.of(out)).isOf(evidence);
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

    private void publish(CommitPage history, boolean isPage) {
        System.out.print(history.table().text());
        if (isPage) {
            AtomicFile.write(out, history.page().html());
        } else {
            try (OutputFolder folder = OutputFolder.claim(out, Report.FILE)) {
                folder.write(Report.FILE, history.page().html());
            }
        }
        Main.log("Wrote " + (isPage ? out : out.resolve(Report.FILE)));
    }

    static void publish(Studies evidence, Path file) {
        System.out.print(new Summary(evidence).text());
        AtomicFile.write(file, Report.of(evidence).html());
        Main.log("Wrote " + file);
    }

    static void typeset(Studies evidence, OutputFolder folder) {
        folder.write(SolvesFile.FILE, SolvesFile.table(evidence).csv());
        folder.replace(Paper.FOLDER, Paper.of(evidence));
        Main.log("Wrote " + folder.path().resolve(SolvesFile.FILE) + " and "
                + folder.path().resolve(Paper.FOLDER + "main.tex"));
    }
}
