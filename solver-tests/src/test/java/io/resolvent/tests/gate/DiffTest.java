package io.resolvent.tests.gate;

import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.bench.data.Json;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffTest {
    @TempDir
    Path folder;

    private Path result(String name, String mode, String unit, double score, String jdk) throws IOException {
        List<List<Double>> forks = Stream.of(0.99, 1.0, 1.01, 1.0, 1.0)
                .map(noise -> List.of(noise * score))
                .toList();
        Path file = Files.createTempFile(folder, "jmh", ".json");
        Json.write(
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
}
