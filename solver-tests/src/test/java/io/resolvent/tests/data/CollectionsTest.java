package io.resolvent.tests.data;

import static io.resolvent.tests.Fixtures.data;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.norm;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.auto.Auto;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.ProgramFile;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.Game;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Public collections, against the answers that come with them. */
class CollectionsTest {
    /** Of the plain collections, the larger programs are left to the comparison with peers. */
    private static final int QUICK_COLUMNS = 2000;

    private static Stream<Map<String, String>> table(String name) throws IOException {
        List<String[]> rows = Files.readAllLines(data().resolve(name)).stream()
                .map(line -> line.split("\t", -1))
                .toList();
        return rows.stream().skip(1).map(row -> IntStream.range(0, row.length)
                .boxed()
                .collect(Collectors.toMap(k -> rows.get(0)[k], k -> row[k])));
    }

    private static Stream<String> files(String folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(data().resolve(folder))) {
            return files
                    .map(file -> folder + "/" + file.getFileName())
                    .filter(name -> name.endsWith(ending))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    private static Inputs inputs() {
        return new Inputs(Dialect.DETECT, note -> {});
    }

    @TestFactory
    Stream<DynamicTest> programs() throws IOException {
        return Stream.concat(table("qp/optimal.tsv"), table("lp/optimal.tsv"))
                .filter(row -> Integer.parseInt(row.get("columns")) <= QUICK_COLUMNS)
                .map(row -> DynamicTest.dynamicTest(row.get("name"), () -> {
                    ProgramFile file = inputs().program(
                                    data().resolve((row.containsKey("highs") ? "lp/" : "qp/") + row.get("file")));
                    Result result = Auto.solve(file.program());
                    double[] x = solved(result);
                    double optimum = Double.parseDouble(row.getOrDefault("highs", row.get("optimal")));
                    assertEquals(optimum, result.objective().orElseThrow(), 1e-5 * Math.max(1, Math.abs(optimum)));
                    assertWithin(file.low(), x, file.high());
                    double[] image = new double[file.rowLow().length];
                    file.rows().forEachEntry((i, j, value) -> image[i] += value * x[j]);
                    assertWithin(file.rowLow(), image, file.rowHigh());
                }));
    }

    @TestFactory
    Stream<DynamicTest> hardPrograms() throws IOException {
        return table("programs-hard/optimal.tsv")
                .map(row -> DynamicTest.dynamicTest(row.get("file"), () -> {
                    Result result = Auto.solver()
                            .maxIterations(500)
                            .solve(inputs().program(data().resolve("programs-hard/" + row.get("file")))
                                    .program());
                    if (row.get("optimum").equals("unbounded")) {
                        assertEquals(Status.UNBOUNDED, result.status());
                        return;
                    }
                    double optimum = Double.parseDouble(row.get("optimum"));
                    assertEquals(Status.CONVERGED, result.status());
                    assertEquals(optimum, result.objective().orElseThrow(), 1e-5 * Math.max(1, Math.abs(optimum)));
                }));
    }

    private static void assertWithin(double[] low, double[] values, double[] high) {
        assertArrayEquals(
                new double[values.length],
                each(
                        values.length,
                        i -> Math.max(0, Math.max(low[i] - values[i], values[i] - high[i]))
                                / (1 + Math.abs(values[i]))),
                1e-5);
    }

    @TestFactory
    Stream<DynamicTest> infeasiblePrograms() throws IOException {
        return files("lp/infeasible", ".mps")
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    ProgramFile file = inputs().program(data().resolve(name));
                    Result result = Auto.solve(file.program());
                    assertEquals(Status.INFEASIBLE, result.status());
                    double[] y = result.ray();
                    double[] w = new double[file.low().length];
                    double[] terms = new double[w.length];
                    file.rows().forEachEntry((i, j, value) -> {
                        w[j] += value * y[i];
                        terms[j] += Math.abs(value * y[i]);
                    });
                    double[] slope = each(w.length, j -> Math.abs(w[j]) <= 1e-8 * terms[j] ? 0 : w[j]);
                    assertTrue(-greatest(times(-1, y), file.rowLow(), file.rowHigh())
                            > greatest(slope, file.low(), file.high()));
                }));
    }

    private static double greatest(double[] slope, double[] low, double[] high) {
        return Arrays.stream(each(slope.length, i -> slope[i] == 0 ? 0 : slope[i] * (slope[i] > 0 ? high[i] : low[i])))
                .sum();
    }

    /** Some have many solutions, so the conditions are checked and not the published point. */
    @TestFactory
    Stream<DynamicTest> complementarityProblems() throws IOException {
        return files("lcp", "-M.mtx")
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    String vector = name.replace("-M.", "-q.");
                    JsonNode answer =
                            Run.solve(data(), "vi --matrix " + name + " --vector " + vector + " --set nonnegative");
                    assertEquals(
                            name.contains("infeasible") ? "infeasible" : "converged",
                            answer.get("status").asText());
                    if (!name.contains("infeasible")) {
                        Matrix m = inputs().matrix(data().resolve(name));
                        double[] q = entries(inputs().matrix(data().resolve(vector)));
                        double[] z = vector(answer.get("x"));
                        double[] w = minus(times(m, z), times(-1, q));
                        double[] published = entries(inputs().matrix(data().resolve(name.replace("-M.", "-z."))));
                        assertArrayEquals(
                                new double[z.length],
                                each(z.length, i -> Math.min(z[i] / (norm(published) + 1e-300), w[i] / norm(q))),
                                1e-5);
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> games() throws IOException {
        return table("games/values.tsv")
                .map(row -> DynamicTest.dynamicTest(row.get("file"), () -> {
                    Result result = Auto.solve(Game.of(inputs().matrix(data().resolve("games/" + row.get("file")))));
                    assertTrue(result.converged());
                    assertEquals(
                            Double.parseDouble(row.get("value")),
                            result.objective().orElseThrow(),
                            1e-6);
                }));
    }
}
