package io.resolvent.tests.gate;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.support.Json;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiffTest {
    @TempDir
    Path folder;

    private Path result(String name, String mode, String unit, double score, String jdk) throws IOException {
        List<List<Double>> forks = Stream.of(0.99, 1.0, 1.01, 1.0, 1.0)
                .map(noise -> List.of(noise * score))
                .toList();
        Path file = Files.createTempFile(folder, "jmh", ".json");
        Fixtures.writeJson(
                file,
                List.of(Map.of(
                        "benchmark",
                        name,
                        "mode",
                        mode,
                        "jdkVersion",
                        jdk,
                        "params",
                        Map.of("n", "<img src=x>|"),
                        "primaryMetric",
                        Map.of("score", score, "scoreUnit", unit, "rawData", forks))));
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "avgt, ms/op, us/op, 1200",
        "ss, s/op, ms/op, 1200",
        "sample, us/op, ns/op, 1200",
        "thrpt, ops/ms, ops/s, 800"
    })
    void eachModeHasItsDirectionInAnyUnits(String mode, String oldUnit, String newUnit, double slower)
            throws IOException {
        Path before = result("b", mode, oldUnit, 1, "17");
        Path after = result("b", mode, newUnit, slower, "25");
        assertContains(Run.of("diff", before, after).exits(1).out(), "regression", "JVMs differ");
        assertContains(Run.of("diff", after, before).exits(0).out(), "faster");
        Run.of("diff", before, after, "--threshold", 30).exits(0);
    }

    @Test
    void aVanishedBenchmarkFailsInEveryOutput() throws Exception {
        Run.of(
                        "diff",
                        result("gone", "avgt", "s/op", 1, "17"),
                        result("fresh", "avgt", "s/op", 1, "17"),
                        "--out",
                        folder)
                .exits(1);
        assertContains(Files.readString(folder.resolve("gate.md")), "vanished", "| new |", "&lt;img src=x&gt;\\|");
        var xml = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("gate.xml").toFile());
        assertEquals(1, xml.getElementsByTagName("failure").getLength());
        Run.of("check", "--merge", folder).exits(1);
    }

    private Path edited(Path file, String from, String to) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "edited", ".txt"),
                Files.readString(file).replace(from, to));
    }

    private Path forks(String name, double... scores) {
        Path file = folder.resolve(name);
        Fixtures.writeJson(
                file,
                List.of(Map.of(
                        "benchmark",
                        "a.B.c",
                        "mode",
                        "avgt",
                        "params",
                        Map.of("p", ""),
                        "measurementBatchSize",
                        1,
                        "jvmArgs",
                        List.of("-Xmx1g"),
                        "primaryMetric",
                        Map.of(
                                "score",
                                Arrays.stream(scores).average().orElseThrow(),
                                "scoreUnit",
                                "ms/op",
                                "scoreError",
                                0.01,
                                "rawData",
                                Arrays.stream(scores).mapToObj(List::of).toList()))));
        return file;
    }

    @Test
    void whatCannotBeDecidedDoesNotPass() throws IOException {
        Path one = forks("one.json", 1);
        assertContains(Run.of("diff", one, one).exits(3).out(), "one fork");
        Path noisy = forks("noisy.json", 0.8, 1, 1.2);
        Run.of("diff", noisy, noisy).exits(3);
        Path sharp = forks("sharp.json", 0.999, 1, 1.001);
        assertContains(
                Run.of("diff", sharp, edited(sharp, "Size\" : 1", "Size\" : 2"))
                        .exits(3)
                        .out(),
                "batch sizes differ");
        assertContains(Run.of("diff", sharp, edited(sharp, "1g", "2g")).exits(0).out(), "-Xmx1g against -Xmx2g");
    }

    /** Five forks of ten iterations, which differ by 4% from fork to fork and not at all within one, give this error bar. */
    @Test
    void anErrorBarDoesNotHideTheSpreadBetweenForks() throws IOException {
        String row = "Benchmark,Mode,Threads,Samples,Score,Error,Unit\na.B.c,avgt,1,50,%s,0.018,ms/op\n";
        Path old = Files.writeString(folder.resolve("old.csv"), row.formatted("1.0000"));
        for (String score : List.of("1.0200", "1.0400", "1.2000")) {
            Path now = Files.writeString(folder.resolve("new.csv"), row.formatted(score));
            Run.of("diff", old, now).exits(score.equals("1.2000") ? 1 : 3);
        }
    }

    @Test
    void anEmptyParameterIsTheSameInJsonAndCsv() throws IOException {
        Path csv = Files.writeString(
                folder.resolve("r.csv"),
                "Benchmark,Mode,Threads,Samples,Score,Error,Unit,Param: p\na.B.c,avgt,1,5,1,0.01,ms/op,\n");
        assertContains(
                Run.of("diff", forks("r.json", 0.999, 1, 1.001), csv).exits(0).out(), "1 pass");
    }

    /** Three files of one run of JMH 1.37 in all four modes, with its GC profiler. Throughput is printed to two digits. */
    @ParameterizedTest
    @ValueSource(strings = {"run.log", "table.txt"})
    void printedTextAgreesWithJson(String name) {
        List<Score> json = JmhFiles.read(CASES.resolve("jmh/run.json"), Encoding.UTF_8_ONLY);
        List<Score> text = JmhFiles.read(CASES.resolve("jmh").resolve(name), Encoding.UTF_8_ONLY);
        assertEquals(json.size(), text.size());
        for (Score printed : text) {
            Score stored = json.stream()
                    .filter(score -> score.id().endsWith(printed.id()))
                    .findFirst()
                    .orElseThrow();
            if (name.equals("run.log")) {
                assertArrayEquals(stored.logForkMeans(), printed.logForkMeans(), 0.06);
            } else {
                assertEquals(stored.seconds(), printed.seconds(), 0.03 * stored.seconds());
            }
            assertEquals(
                    stored.secondary().get("gc.alloc.rate.norm").seconds(),
                    printed.secondary().get("gc.alloc.rate.norm").seconds(),
                    0.01);
        }
        Run diff = Run.of(
                "diff",
                CASES.resolve("jmh").resolve(name),
                CASES.resolve("jmh/run.json"),
                "--threshold",
                1000,
                "--out",
                folder);
        assertNotEquals(2, diff.status(), diff::toString);
        List<Finding> findings = Findings.read(folder.resolve("gate.json")).findings();
        assertEquals(json.size(), findings.size());
        findings.forEach(finding -> assertEquals(1, finding.ratio(), 0.07, finding::toString));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sbt-%s.log", "actions-%s.log", "colour-%s.log", "kotlinx-%s.json"})
    void whatOtherToolsWriteKeepsItsForks(String name) {
        assertAFifthSlower(
                CASES.resolve("reported/" + name.formatted("old")), CASES.resolve("reported/" + name.formatted("new")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[10:11:%02d] ",
                "#7 %d.25 ",
                "gate\tRun JMH\t2026-03-02T10:11:%02d.5Z ",
                "     [java] ",
                "bench-1  | "
            })
    void anyPrefixOnEachLineIsPassedOver(String prefix) throws IOException {
        List<String> lines = Files.readAllLines(CASES.resolve("reported/plain-new.log"));
        Path log = Files.write(
                folder.resolve("new.log"),
                IntStream.range(0, lines.size())
                        .mapToObj(i -> prefix.formatted(5 * i) + lines.get(i))
                        .toList());
        assertAFifthSlower(CASES.resolve("reported/sbt-old.log"), log);
    }

    private void assertAFifthSlower(Path before, Path after) {
        Run.of("diff", before, after, "--out", folder).exits(1);
        Finding finding = Findings.read(folder.resolve("gate.json")).findings().get(0);
        assertEquals(1.2, finding.ratio(), 0.005);
        assertEquals(3, finding.samples());
    }

    @Test
    void whatTheThirdReleaseStoredOpens() {
        Path stored = CASES.resolve("release-45d9499");
        assertContains(
                Run.of("check", "--merge", stored.resolve("gate.json")).exits(0).out(), "1 pass");
        assertContains(
                Run.of("report", stored.resolve("history"), "--out", folder)
                        .exits(0)
                        .out(),
                "45d9499");
    }

    @Test
    void aSecondaryMetricIsComparedUnderAFilter() throws IOException {
        Path before = CASES.resolve("jmh/run.json");
        JsonNode tree = Json.MAPPER.readTree(before.toFile());
        tree.findValues("gc.alloc.rate.norm")
                .forEach(metric -> metric.get("rawData").forEach(fork -> IntStream.range(0, fork.size())
                        .forEach(i -> ((ArrayNode) fork).set(i, fork.get(i).asDouble() + 32))));
        tree.findValues("gc.alloc.rate.norm").forEach(metric -> ((ObjectNode) metric)
                .put("score", metric.get("score").asDouble() + 32));
        Fixtures.writeJson(folder.resolve("after.json"), tree);
        assertContains(
                Run.of(
                                "diff",
                                before,
                                folder.resolve("after.json"),
                                "--metric",
                                "gc.alloc.rate.norm",
                                "--filter",
                                "sort.*avgt")
                        .exits(1)
                        .out(),
                ": 1 regression");
        Run.of("diff", before, before, "--metric", "gc.alloc.rate.nrom").refuses("did you mean 'gc.alloc.rate.norm'");
    }

    @Test
    void aHistorySaysWhereABenchmarkChanged() throws IOException {
        Random random = new Random(1);
        for (int run = 1; run <= 12; run++) {
            double level = (run >= 10 ? 1.1 : 1) * (1 + 0.005 * random.nextGaussian());
            forks("run-" + run + ".json", 0.998 * level, level, 1.002 * level);
            if (run == 9) {
                assertContains(Run.of("diff", folder).exits(0).out(), "no change found");
            }
        }
        assertContains(Run.of("diff", folder).exits(1).out(), "% at " + folder.resolve("run-10.json"));
    }

    @Test
    void rulesSetThresholdsIgnoreAndRename() throws IOException {
        Path before = result("old.Name", "avgt", "s/op", 1, "17");
        Path after = result("fresh.Name", "avgt", "s/op", 1.1, "17");
        Map<String, String> outcomes = Map.of(
                "'renames': {'old': 'fresh'}",
                "1 regression",
                "'renames': {'old': 'fresh'}, 'thresholds': {'Name$': 20}",
                "1 pass",
                "'ignore': ['^old']",
                "ignored by the rules: old.Name",
                "'ignroe': []",
                "did you mean 'ignore'",
                "'ignore': ['(']",
                "Unclosed group");
        for (Map.Entry<String, String> outcome : outcomes.entrySet()) {
            Path rules = Files.writeString(
                    folder.resolve("rules.json"), ("{'version': 1, " + outcome.getKey() + "}").replace('\'', '"'));
            assertContains(Run.of("diff", before, after, "--rules", rules).toString(), outcome.getValue());
        }
    }

    @Test
    void anyResultsAreDrawnAndAFirstReleasesVerdictsMerge() throws IOException {
        assertContains(
                Run.of("report", CASES.resolve("jmh/run.log"), "--out", folder)
                        .exits(0)
                        .out(),
                "example.Words.sort");
        assertContains(Files.readString(folder.resolve("report.html")), "\"kind\":\"BARS\"");
        assertContains(
                Run.of("check", "--merge", CASES.resolve("gate-v1.json"), "--out", folder)
                        .exits(0)
                        .out(),
                "3 pass");
        assertContains(Files.readString(folder.resolve("gate.xml")), " time=\"0.000\"");
        Run.of("check", "--baseline", "none", "--out", folder.resolve("report.html/below"))
                .refuses("below");
    }
}
