package io.resolvent.bench.cli;

import io.resolvent.bench.data.AtomicFile;
import io.resolvent.bench.data.Json;
import io.resolvent.bench.report.Report;
import io.resolvent.bench.report.Summary;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.study.Evidence;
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
            description = "A folder also gets the joined results.json, unless it has one. Default: results.")
    Path out = Path.of("results");

    @Override
    public Integer call() {
        Evidence evidence = Evidence.load(paths);
        if (out.toString().matches("(?is).*\\.html?")) {
            publish(evidence, out);
            return 0;
        }
        Path joined = AtomicFile.folder(out).resolve(Evidence.RESULTS);
        if (paths.size() > 1 && !Files.exists(joined)) {
            Json.write(joined, JmhFiles.join(Evidence.files(paths)));
        }
        publish(evidence, out.resolve(Report.FILE));
        return 0;
    }

    static void publish(Evidence evidence, Path file) {
        System.out.print(new Summary(evidence).text());
        AtomicFile.write(file, Report.of(evidence).html());
        Main.log("Wrote " + file);
    }
}
