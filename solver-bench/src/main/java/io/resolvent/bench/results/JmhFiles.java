package io.resolvent.bench.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.catalog.Handover;
import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;

/** Reads JMH's results as JSON, CSV or printed text, from any project and locale. */
public final class JmhFiles {

    /** The sub-folder in which a joined report keeps the runs that its results.json adds up. */
    public static final String JOINED = "joined";

    private JmhFiles() {}

    public static List<Score> read(Path file, Encoding encoding) {
        return read(file, Documents.text(file, encoding));
    }

    public static List<Score> read(Path file, String text) {
        List<Score> scores = isJson(text)
                ? of(file, Json.parse(file, text))
                : JmhText.recognises(text) ? JmhText.read(file, text) : JmhCsv.read(file, text);
        scores.stream().filter(score -> !score.unit().isEmpty()).forEach(score -> {
            throw new InputException(
                    file, InputException.quote(score.unit()) + " is not a JMH unit of time or throughput");
        });
        return scores;
    }

    /** The files of a folder that hold JMH's results, with numbers in their names in numerical order; or the file itself. */
    public static List<Path> within(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> all = Files.walk(path)) {
            List<Path> found = all.filter(file -> Files.isRegularFile(file)
                            && !path.relativize(file).startsWith("previous")
                            && !isJoinedCopy(path.relativize(file), path)
                            && looksLikeResults(file))
                    .sorted(Comparator.comparing(file -> Pattern.compile("\\d{1,18}")
                            .matcher(file.toString())
                            .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group())))
                    .toList();
            if (found.isEmpty()) {
                throw new InputException(path, "it holds no JMH results");
            }
            return found;
        } catch (IOException e) {
            throw InputException.of(path, e);
        }
    }

    private static boolean isJoinedCopy(Path relative, Path folder) {
        int depth = relative.getNameCount();
        return depth >= 3
                && relative.getName(depth - 3).toString().equals(JOINED)
                && Files.exists(folder.resolve(relative.subpath(0, depth - 2)).resolveSibling("results.json"));
    }

    private static boolean looksLikeResults(Path file) {
        String text = file.toString().matches("(?i).*\\.(json|s?csv|txt|text|log|out)(\\.gz)?")
                ? Documents.text(file, Encoding.ANY_BYTES)
                : "";
        return (isJson(text) && text.contains("\"jmhVersion\""))
                || text.contains("\"primaryMetric\"")
                || text.startsWith("\"Benchmark\"")
                || JmhText.recognises(text);
    }

    /** Results in JMH's own JSON. */
    public static JsonNode toJson(Collection<RunResult> results) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(json, true, UTF_8))
                .writeOut(results);
        return Json.fromLine(json.toString(UTF_8), JsonNode.class);
    }

    public static boolean isJson(String text) {
        // A log may start with a bracket too, as in [info] or [10:11:12].
        return Pattern.compile("\\s*+(\\{|\\[(?![A-Z]))").matcher(text).lookingAt()
                && (text.matches("(?s)\\s*+\\[\\s*+\\{.*") || !JmhText.recognises(text));
    }

    /** The entries of a result in JSON; none if it is in another form. */
    public static List<JsonNode> entries(Path file, String text) {
        return isJson(text) ? Json.parse(file, text).valueStream().toList() : List.of();
    }

    private static List<Score> of(Path file, JsonNode results) {
        if (!results.isArray()) {
            throw new InputException(file, "it is not an array of JMH results");
        }
        return results.valueStream().map(result -> score(file, result)).toList();
    }

    public static Score score(Path file, JsonNode result) {
        JsonNode metric = result.path("primaryMetric");
        String name = result.path("benchmark").asText();
        if (name.isEmpty() || !metric.has("score")) {
            throw new InputException(file, "an entry lacks a JMH result's benchmark or primaryMetric");
        }
        Map<String, String> params = new LinkedHashMap<>();
        result.path("params").forEachEntry((key, value) -> params.put(key, value.asText()));
        String jvm = (result.path("vmName").asText() + " "
                        + result.path("jdkVersion").asText())
                .strip();
        String arguments = result.has("jvmArgs")
                ? result.path("jvmArgs")
                        .valueStream()
                        .map(JsonNode::asText)
                        // That file has another name in every run.
                        .filter(flag -> !flag.startsWith("-D" + Handover.PROPERTY + "="))
                        .collect(Collectors.joining(" "))
                : "";
        Score.Subject subject = new Score.Subject(
                name,
                result.path("mode").asText(),
                result.path("threads").asInt(1),
                params,
                jvm,
                result.has("jvmArgs") && arguments.isEmpty() ? JmhText.NO_OPTIONS : arguments,
                result.path("measurementBatchSize").asInt());
        if (metric.path("scoreUnit").asText().isEmpty()) {
            throw new InputException(file, name + " has no scoreUnit");
        }
        Score score = score(subject, metric);
        result.path("secondaryMetrics").forEachEntry((key, other) -> score.put(key, score(subject, other)));
        return score;
    }

    private static Score score(Score.Subject subject, JsonNode metric) {
        List<double[]> forks = iterations(metric);
        return Score.of(
                subject,
                number(metric.path("score").asText()),
                number(metric.path("scoreError").asText()),
                metric.path("scoreUnit").asText(),
                forks.stream().mapToInt(fork -> fork.length).sum(),
                forks);
    }

    private static List<double[]> iterations(JsonNode metric) {
        boolean sampled = metric.has("rawDataHistogram");
        return metric.path(sampled ? "rawDataHistogram" : "rawData")
                .valueStream()
                .map(fork -> fork.valueStream()
                        .mapToDouble(iteration -> sampled ? mean(iteration) : number(iteration.asText()))
                        .toArray())
                .toList();
    }

    private static double mean(JsonNode histogram) {
        return histogram
                        .valueStream()
                        .mapToDouble(bin -> bin.path(0).asDouble() * bin.path(1).asDouble())
                        .sum()
                / histogram
                        .valueStream()
                        .mapToDouble(bin -> bin.path(1).asDouble())
                        .sum();
    }

    static double number(String text) {
        try {
            return Double.parseDouble(text.replace(',', '.').replace("INF", "Infinity"));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
