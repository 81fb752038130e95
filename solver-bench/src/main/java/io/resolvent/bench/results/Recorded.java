package io.resolvent.bench.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One commit's scores in a history. Its file is JMH's own JSON with three more fields in each entry, and its name begins with
 * the date, so that a folder sorts from old to new.
 *
 * @param commit with {@link #UNCOMMITTED} after it if the checkout had changes
 * @param date the commit's, in ISO 8601
 * @param depth how many commits lead to it, which orders those of one second
 */
public record Recorded(String commit, String date, int depth) {
    public static final String UNCOMMITTED = "+changes";

    /** A benchmark with the seconds of an operation in each fork. */
    public record Timed(Score.Subject subject, double[] seconds) {}

    public static Optional<Recorded> of(Path file) {
        String text = Files.isRegularFile(file) ? Documents.text(file, Encoding.ANY_BYTES) : "";
        JsonNode first = JmhFiles.isJson(text) ? Json.parse(file, text).path(0) : Json.MAPPER.missingNode();
        return first.has("commit") && first.has("date")
                ? Optional.of(new Recorded(
                        first.get("commit").asText(),
                        first.get("date").asText(),
                        first.path("depth").asInt()))
                : Optional.empty();
    }

    /** Eight digits tell commits apart in all but the largest repositories. */
    public static String brief(String commit) {
        return commit.replaceFirst("^(\\p{XDigit}{8})\\p{XDigit}+", "$1");
    }

    /** Adds to the commit's file in a folder, so that shards and repeated runs pool their forks. Returns the file. */
    public Path add(Path folder, List<Timed> scores) {
        Path file = folder.resolve(date.replaceAll("\\D", "") + "-" + depth + "-" + brief(commit) + ".json");
        ArrayNode entries = Json.MAPPER.createArrayNode();
        if (Files.exists(file)) {
            if (!of(file).equals(Optional.of(this))) {
                throw new InputException(file, "Resolvent did not write it, so it is left as it is");
            }
            entries.addAll(JmhFiles.entries(file, Documents.text(file)));
        }
        scores.forEach(timed -> fill(entries.addObject(), timed));
        AtomicFile.write(file, Json.pretty(entries));
        return file;
    }

    private void fill(ObjectNode entry, Timed timed) {
        Score.Subject subject = timed.subject;
        boolean throughput = subject.mode().equals("thrpt");
        double[] scores = Arrays.stream(timed.seconds)
                .map(seconds -> throughput ? 1 / seconds : 1e9 * seconds)
                .toArray();
        entry.put("commit", commit)
                .put("date", date)
                .put("depth", depth)
                .put("benchmark", subject.benchmark())
                .put("mode", subject.mode())
                .put("threads", subject.threads())
                .put("forks", scores.length)
                .put("vmName", System.getProperty("java.vm.name"))
                .put("jdkVersion", System.getProperty("java.version"))
                .putPOJO("params", subject.params());
        entry.putObject("primaryMetric")
                .put("score", Statistics.mean(scores))
                .put("scoreError", Double.NaN)
                .put("scoreUnit", throughput ? "ops/s" : "ns/op")
                .putPOJO("rawData", Arrays.stream(scores).mapToObj(List::of).toList());
    }
}
