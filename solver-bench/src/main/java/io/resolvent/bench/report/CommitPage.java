package io.resolvent.bench.report;

import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.report.format.Page;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Recorded;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The report of a history that the gate recorded: each benchmark's time by commit. */
public final class CommitPage {
    private final List<Recorded> commits = new ArrayList<>();

    /** For each benchmark, its score at the number of each commit that timed it. */
    private final Map<String, Map<Integer, Score>> scores = new TreeMap<>();

    private CommitPage() {}

    /** Nothing unless every file of these paths is a recorded commit. */
    public static Optional<CommitPage> of(List<Path> paths, Encoding encoding) {
        CommitPage page = new CommitPage();
        for (Path path : paths) {

            for (Path file : JmhFiles.within(path)) {
                Optional<Recorded> recorded = Recorded.of(file);
                if (recorded.isEmpty()) {
                    return Optional.empty();
                }
                page.commits.add(recorded.get());
                JmhFiles.read(file, encoding).forEach(score -> page.scores
                        .computeIfAbsent(score.id(), id -> new TreeMap<>())
                        .merge(page.commits.size(), score, Score::pooled));
            }
        }
        return Optional.of(page);
    }

    public Table table() {
        Table table = new Table("Recorded commits", "Number", "Commit", "Date", "JVM", "Benchmarks timed");
        for (int k = 1; k <= commits.size(); k++) {
            int number = k;
            List<Score> timed = scores.values().stream()
                    .flatMap(own -> Stream.ofNullable(own.get(number)))
                    .toList();
            table.add(
                    k,
                    Recorded.brief(commits.get(k - 1).commit()),
                    commits.get(k - 1).date(),
                    timed.get(0).subject().jvm(),
                    timed.size());
        }
        return table;
    }

    public Page page() {
        return new Page(
                "Time by commit",
                List.of(
                        Page.Section.ofFigures(
                                "Time per operation",
                                "Less is faster. A bar spans the forks. Commits were timed at different moments, so the machine's drift shows too.",
                                List.of("Benchmark"),
                                scores.entrySet().stream()
                                        .map(each -> figure(each.getKey(), each.getValue()))
                                        .toList()),
                        Page.Section.ofTables("Commits", List.of(), List.of(table()))));
    }

    private Figure figure(String id, Map<Integer, Score> own) {
        List<double[]> points = new ArrayList<>();
        own.forEach((number, score) -> {
            DoubleSummaryStatistics forks = Arrays.stream(score.logForkMeans())
                    .map(log -> 1e6 * Math.exp(log))
                    .summaryStatistics();
            points.add(new double[] {number - 1, forks.getAverage(), forks.getMin(), forks.getMax()});
        });
        List<String> names = commits.stream()
                .map(recorded -> Recorded.brief(recorded.commit()))
                .toList();
        return new Figure(
                Figure.Kind.LINES,
                id,
                List.of(id),
                new Figure.Axis("commit", false, names),
                Figure.Axis.linear("microseconds"),
                List.of(new Figure.Series("time per operation", 0, false, points)));
    }
}
