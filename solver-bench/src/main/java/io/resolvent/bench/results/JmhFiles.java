package io.resolvent.bench.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Json;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;

/** Reads JMH's JSON and CSV results, from any project and locale. */
public final class JmhFiles {
    private static final Map<String, Double> SECONDS =
            Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "hr", 3600.0, "day", 86400.0);
    private static final String PARAM = "Param: ";

    private JmhFiles() {}

    public static List<Score> read(Path file) {
        String text = Json.text(file);
        return isJson(text) ? of(file, Json.parse(file, text)) : csv(file, text);
    }

    /** Results in JMH's own JSON. */
    public static JsonNode toJson(Collection<RunResult> results) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(json, true, UTF_8))
                .writeOut(results);
        return Json.fromLine(json.toString(UTF_8), JsonNode.class);
    }

    private static boolean isJson(String text) {
        return text.stripLeading().startsWith("[") || text.stripLeading().startsWith("{");
    }

    /** The entries of the JSON files among those given, as one JMH result. */
    public static List<JsonNode> join(List<Path> files) {
        return files.stream()
                .flatMap(file -> Stream.of(Json.text(file))
                        .filter(JmhFiles::isJson)
                        .flatMap(text -> Json.parse(file, text).valueStream()))
                .toList();
    }

    private static List<Score> of(Path file, JsonNode results) {
        if (!results.isArray()) {
            throw new InputException(file, "it is not an array of JMH results");
        }
        return results.valueStream().map(result -> score(file, result)).toList();
    }

    private static Score score(Path file, JsonNode result) {
        JsonNode metric = result.path("primaryMetric");
        String name = result.path("benchmark").asText();
        if (name.isEmpty() || !metric.has("score")) {
            throw new InputException(file, "an entry lacks a JMH result's benchmark or primaryMetric");
        }
        DoubleUnaryOperator toSeconds = converter(file, metric.path("scoreUnit").asText());
        Map<String, String> params = new LinkedHashMap<>();
        result.path("params").forEachEntry((key, value) -> params.put(key, value.asText()));
        List<double[]> forks = iterations(metric).stream()
                .map(fork -> Arrays.stream(fork).map(toSeconds).toArray())
                .filter(fork -> fork.length > 0)
                .toList();
        Map<String, double[]> counters = new HashMap<>();
        result.path("secondaryMetrics")
                .forEachEntry((key, counter) -> counters.put(
                        key,
                        iterations(counter).stream()
                                .flatMapToDouble(Arrays::stream)
                                .toArray()));
        double score = number(metric.path("score").asText());
        String jvm = (result.path("vmName").asText() + " "
                        + result.path("jdkVersion").asText())
                .strip();
        return new Score(
                name,
                result.path("mode").asText(),
                result.path("threads").asInt(1),
                params,
                toSeconds.applyAsDouble(score),
                number(metric.path("scoreError").asText()) / score,
                forks.stream().mapToInt(fork -> fork.length).sum(),
                forks,
                counters,
                jvm);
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

    private static List<Score> csv(Path file, String text) {
        List<CsvRecord> rows;
        char separator = text.matches("(?s)\"?Benchmark\"?[;\t].*") ? text.charAt(text.startsWith("\"") ? 11 : 9) : ',';
        try {
            rows = CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .ofCsvRecord(text)
                    .stream()
                    .filter(row -> !row.getFields().stream().allMatch(String::isBlank))
                    .toList();
        } catch (CsvParseException e) {
            throw new InputException(file, "it is neither JMH JSON nor valid CSV: " + e.getMessage());
        }
        List<String> header = rows.isEmpty() ? List.of() : rows.get(0).getFields();
        if (header.size() < 7
                || !header.subList(0, 5).equals(List.of("Benchmark", "Mode", "Threads", "Samples", "Score"))) {
            throw new InputException(file, 1, 1, "it is neither JMH JSON nor JMH CSV");
        }
        List<Score> scores = new ArrayList<>();
        for (CsvRecord row : rows.subList(1, rows.size())) {
            if (row.getFieldCount() != header.size()) {
                throw new InputException(
                        file,
                        row.getStartingLineNumber(),
                        1,
                        row.getFieldCount() + " cells where the header has " + header.size());
            }
            // A colon marks a secondary result, such as a profiler's.
            if (row.getField(0).contains(":")) {
                continue;
            }
            double score = number(row.getField(4));
            if (Double.isNaN(score) && !row.getField(4).equals("NaN")) {
                throw new InputException(file, row.getStartingLineNumber(), 5, "the score is not a number");
            }
            Map<String, String> params = new LinkedHashMap<>();
            for (int i = 7; i < header.size(); i++) {
                if (!row.getField(i).isEmpty()) {
                    params.put(header.get(i).replace(PARAM, ""), row.getField(i));
                }
            }
            scores.add(new Score(
                    row.getField(0),
                    row.getField(1),
                    (int) number(row.getField(2)),
                    params,
                    converter(file, row.getField(6)).applyAsDouble(score),
                    number(row.getField(5)) / score,
                    (int) number(row.getField(3)),
                    List.of(),
                    Map.of(),
                    ""));
        }
        return scores;
    }

    private static DoubleUnaryOperator converter(Path file, String unit) {
        boolean throughput = unit.startsWith("ops/");
        Double seconds = SECONDS.get(throughput ? unit.substring(4) : unit.replace("/op", ""));
        if (seconds == null) {
            throw new InputException(file, InputException.quote(unit) + " is not a JMH unit of time or throughput");
        }
        return score -> throughput ? seconds / score : seconds * score;
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text.replace(',', '.').replace("INF", "Infinity"));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
