package io.resolvent.tests.report;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.each;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.report.CaseTables;
import io.resolvent.bench.report.Profiles;
import io.resolvent.bench.report.Rate;
import io.resolvent.bench.report.Report;
import io.resolvent.bench.report.Summary;
import io.resolvent.bench.report.format.Csv;
import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.support.Json;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recomputes what the report says from solves.csv, on a stored run with failed and untimed solves, of which some are then cut off. */
class SummariesTest {
    @TempDir
    Path folder;

    private Studies evidence;
    private List<Map<String, String>> solves;

    @org.junit.jupiter.api.BeforeEach
    void cutOffATwinAndReport() throws IOException {
        Path run = Files.createDirectory(folder.resolve("run"));
        JsonNode study =
                Json.MAPPER.readTree(CASES.resolve("study-v3/study.json").toFile());
        com.fasterxml.jackson.databind.node.ArrayNode results = (com.fasterxml.jackson.databind.node.ArrayNode)
                Json.MAPPER.readTree(CASES.resolve("study-v3/results.json").toFile());
        Predicate<JsonNode> isCut = trial -> trial.get("problem").asText().startsWith("harker-pang")
                && trial.get("method").asText().equals("contraction:gamma=1");
        study.get("trials")
                .valueStream()
                .filter(isCut)
                .flatMap(trial -> trial.get("outcomes").valueStream())
                .forEach(
                        outcome -> ((com.fasterxml.jackson.databind.node.ObjectNode) outcome).put("status", "cut-off"));
        Fixtures.writeJson(run.resolve("study.json"), study);
        Fixtures.writeJson(
                run.resolve("results.json"),
                results.valueStream()
                        .filter(result -> !isCut.test(result.get("params"))
                                && !(result.at("/params/problem").asText().startsWith("lasso")
                                        && result.at("/params/method").asText().equals("golden-ratio")))
                        .toList());
        Run.of("report", run, "--out", folder.resolve("out")).exits(0);
        evidence = Studies.load(List.of(run));
        try (var reader =
                de.siegmar.fastcsv.reader.CsvReader.builder().ofNamedCsvRecord(folder.resolve("out/solves.csv"))) {
            solves = reader.stream().map(row -> row.getFieldsAsMap()).toList();
        }
        assertTrue(solves.stream()
                .map(row -> row.get("status"))
                .toList()
                .containsAll(List.of("converged", "cut-off", "diverged", "not-applicable")));
        assertTrue(solves.stream()
                .anyMatch(row -> isSolved(row) && row.get("seconds").isEmpty()));
    }

    private static boolean isSolved(Map<String, String> row) {
        return row.get("status").equals("converged");
    }

    private static boolean hasEnded(Map<String, String> row) {
        return !List.of("cut-off", "not-applicable").contains(row.get("status"));
    }

    private Stream<Map<String, String>> of(String title, String label) {
        return solves.stream()
                .filter(row -> row.get("case").equals(title) && row.get("label").equals(label));
    }

    private static double median(Stream<Map<String, String>> rows, String column) {
        double[] sorted = rows.filter(row -> isSolved(row) && !row.get(column).isEmpty())
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    @Test
    void theTableOfCasesHoldsTheMedians() {
        Table table = new CaseTables(evidence).costs();
        for (List<String> row : table.rows()) {
            for (int j = 1; j < row.size(); j++) {
                String[] column = table.columns().get(j).split(": ", 2);
                double expected = median(of(row.get(0), column[0]), column[1]);
                String cell = row.get(j).replaceAll("~| \\(.*", "");
                assertEquals(
                        expected,
                        cell.matches("\\d.*") ? Double.parseDouble(cell) : Double.NaN,
                        Double.isNaN(expected) ? 0 : 0.006 * expected,
                        row::toString);
            }
        }
        assertContains(table.text(), "cut off", "not timed", "diverged", "n/a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"iterations", "evaluations", "seconds"})
    void aProfileCountsOnlyRealFailures(String cost) {
        Figure profile = Profiles.of(evidence).stream()
                .filter(figure -> figure.choices().equals(List.of("all problems", cost)))
                .findFirst()
                .orElseThrow();
        List<Map<String, String>> known = solves.stream()
                .filter(row -> hasEnded(row)
                        && !(isSolved(row) && row.get(cost).isEmpty())
                        && (cost.equals("seconds") || !row.get("method").equals("auto")))
                .toList();
        ToDoubleFunction<Map<String, String>> spent =
                row -> isSolved(row) ? Double.parseDouble(row.get(cost)) : Double.POSITIVE_INFINITY;
        ToDoubleFunction<Map<String, String>> factor = row -> spent.applyAsDouble(row)
                / known.stream()
                        .filter(other -> other.get("case").equals(row.get("case"))
                                && other.get("seed").equals(row.get("seed")))
                        .mapToDouble(spent)
                        .min()
                        .orElseThrow();
        assertEquals(
                known.stream().map(row -> row.get("label")).distinct().count(),
                profile.series().size());
        for (Figure.Series line : profile.series()) {
            List<Map<String, String>> own = known.stream()
                    .filter(row -> row.get("label").equals(line.name().replaceFirst(" \\(on.*", "")))
                    .toList();
            for (double within : new double[] {1, 1.5, 3, 1e9}) {
                assertEquals(
                        own.stream()
                                        .filter(row -> factor.applyAsDouble(row) <= within)
                                        .count()
                                / (double) own.size(),
                        line.points().stream()
                                .filter(point -> point[0] <= within)
                                .mapToDouble(point -> point[1])
                                .max()
                                .orElseThrow(),
                        1e-12,
                        line.name());
            }
        }
    }

    @Test
    void verdictsAndMeansComeFromThePairsThatBothEnded() {
        Map<String, List<Double>> byCase = new TreeMap<>();
        int[] tally = new int[3];
        for (Comparison pair : evidence.comparisons()) {
            String title = evidence.title(pair.method());
            List<Map<String, String>> mine =
                    of(title, evidence.label(pair.method().method())).toList();
            List<Map<String, String>> twins =
                    of(title, evidence.label(pair.twin().method())).toList();
            int[] shared = IntStream.range(0, mine.size())
                    .filter(i -> hasEnded(mine.get(i)) && hasEnded(twins.get(i)))
                    .toArray();
            assertEquals(shared.length == 0, pair.answer() == Comparison.Answer.CUT_OFF);
            int more = Arrays.stream(shared)
                    .map(i -> Boolean.compare(isSolved(mine.get(i)), isSolved(twins.get(i))))
                    .sum();
            double[] logs = Arrays.stream(shared)
                    .filter(i -> isSolved(mine.get(i)) && isSolved(twins.get(i)))
                    .mapToDouble(i -> Math.log(Double.parseDouble(mine.get(i).get("evaluations"))
                            / Double.parseDouble(twins.get(i).get("evaluations"))))
                    .toArray();
            double mean = Arrays.stream(logs).average().orElse(Double.NaN);
            // Student's t for three instances is 4.303.
            double error = 4.303
                    * Math.sqrt(Arrays.stream(logs)
                                    .map(log -> Math.pow(log - mean, 2))
                                    .sum()
                            / 6);
            int sign = more != 0
                    ? Integer.signum(more)
                    : Math.abs(mean) > Math.max(error, 0.01) ? (int) -Math.signum(mean) : 0;
            assertEquals(sign, pair.answer().sign);
            tally[sign + 1] += shared.length == 0 ? 0 : 1;
            if (logs.length > 0) {
                byCase.computeIfAbsent(title, absent -> new ArrayList<>()).add(mean);
            }
        }
        assertTrue(tally[0] > 0 && tally[2] > 0);
        String page = Report.of(evidence).html();
        assertContains(
                page,
                "Inertia helps in " + tally[2] + " of " + Arrays.stream(tally).sum() + " and hurts in " + tally[0]);
        byCase.forEach((title, logs) -> assertContains(
                page,
                String.format(
                        Locale.ROOT,
                        "[\"%s\",\"%.2f",
                        title,
                        Math.exp(logs.stream().mapToDouble(log -> log).average().orElseThrow()))));
    }

    @Test
    void bestAgainstBestHoldsTheCheapestOfAll() {
        Table table = new Summary(evidence).champions();
        assertEquals(2, table.rows().size());
        for (List<String> row : table.rows()) {
            double least = solves.stream()
                    .filter(solve -> !solve.get("method").equals("auto"))
                    .map(solve -> solve.get("label"))
                    .distinct()
                    .filter(label -> of(row.get(0), label).allMatch(SummariesTest::isSolved))
                    .mapToDouble(label -> median(of(row.get(0), label), "evaluations"))
                    .min()
                    .orElseThrow();
            assertEquals(
                    least,
                    IntStream.of(3, 5, 7)
                            .mapToObj(row::get)
                            .filter(cell -> !cell.equals("-"))
                            .mapToDouble(Double::parseDouble)
                            .min()
                            .orElseThrow());
            assertEquals("Golden", row.get(6));
        }
    }

    @Test
    void aRateIsLinearOrAPower() {
        double[] k = each(200, i -> i + 1);
        assertEquals("0.900^k", Rate.of(k, each(200, i -> 3 * Math.pow(0.9, k[i]))));
        assertEquals("k^-1.50", Rate.of(k, each(200, i -> 3 * Math.pow(k[i], -1.5))));
        assertEquals("-", Rate.of(k, each(200, i -> 1 + i % 2)));
    }

    @Test
    void exportedTablesHoldPlainNumbers() {
        Table table = new Table("", "Method", "Time", "Ratio", "Solved");
        table.add("a", "~1.5 ms", "0.90 [0.80, 1.10] pays", "4/5 diverged");
        table.add("b", "not timed", "-", "5/5");
        assertEquals(
                List.of(
                        List.of("a", "0.0015", "unsettled", "0.90", "0.80", "1.10", "pays", "4", "5", "diverged"),
                        List.of("b", "", "not timed", "", "", "", "", "5", "5", "")),
                Csv.of(table).rows());
    }
}
