package io.resolvent.bench.gate.diff;

import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Recorded;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The results of one run, by benchmark.
 *
 * @param name of its file or folder, or its commit
 * @param commit empty unless the gate recorded it
 */
record StoredScores(String name, String commit, Map<String, Score> scores) {
    /** Entries of one benchmark, as from joined runs, pool their forks. A metric takes the place of the time. */
    static StoredScores read(Path path, @Nullable String metric, Encoding encoding) {
        Map<String, Score> scores = new LinkedHashMap<>();
        for (Path file : JmhFiles.within(path)) {
            for (Score whole : JmhFiles.read(file, encoding)) {
                Score score =
                        metric == null ? whole : whole.secondary().get(metric.replaceFirst("^[^\\p{Alnum}]+", ""));
                if (score != null) {
                    scores.merge(whole.id() + (metric == null ? "" : " " + metric), score, (a, b) -> {
                        if (a.forks().isEmpty() && b.forks().isEmpty() && !Files.isDirectory(path)) {
                            throw new InputException(file, a.id() + " appears twice");
                        }
                        return a.forks().isEmpty() ? b : b.forks().isEmpty() ? a : a.pooled(b);
                    });
                }
            }
        }
        if (scores.isEmpty()) {
            throw new InputException(
                    path,
                    metric == null
                            ? "it holds no results"
                            : Names.unknown(
                                    "metric",
                                    metric,
                                    JmhFiles.within(path).stream()
                                            .flatMap(file -> JmhFiles.read(file, encoding).stream())
                                            .flatMap(score -> score.secondary().keySet().stream())
                                            .toList()));
        }
        String commit = Recorded.of(path).map(Recorded::commit).orElse("");
        return new StoredScores(commit.isEmpty() ? path.toString() : Recorded.brief(commit), commit, scores);
    }

    /** Under the names that a later run uses: renamed by the rules, and with or without the package that JMH's table drops. */
    StoredScores namedAs(StoredScores later, Policy policy) {
        Map<String, Score> named = new LinkedHashMap<>();
        scores.forEach((id, score) -> {
            String now = later.scores.containsKey(id) ? id : policy.renamed(id);
            List<String> alike = later.scores.keySet().stream()
                    .filter(other ->
                            !scores.containsKey(other) && (other.endsWith("." + now) || now.endsWith("." + other)))
                    .toList();
            named.put(!later.scores.containsKey(now) && alike.size() == 1 ? alike.get(0) : now, score);
        });
        return new StoredScores(name, commit, named);
    }
}
