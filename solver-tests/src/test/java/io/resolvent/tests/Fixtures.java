package io.resolvent.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.store.StoredRun;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Json;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Resolvent;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Small helpers, written without the code under test. */
public final class Fixtures {
    public static final Path ROOT =
            Path.of(System.getProperty("resolvent.root")).toAbsolutePath().normalize();
    public static final Path JAR = ROOT.resolve("solver-bench/target/benchmarks.jar");
    public static final Path CASES = ROOT.resolve("solver-tests/src/test/resources");

    private Fixtures() {}

    /** The folder of public data; skips the test without it. */
    public static Path data() {
        String folder = System.getProperty("resolvent.data", "");
        assumeTrue(!folder.isEmpty(), "pass -Dresolvent.data=FOLDER to test on the public data files");
        return Path.of(folder);
    }

    public static double[] vector(double... values) {
        return values;
    }

    public static double[] vector(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    public static Matrix matrix(JsonNode rows) {
        return Matrix.of(rows.valueStream().map(Fixtures::vector).toArray(double[][]::new));
    }

    public static double[] gaussian(Random random, int length) {
        return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
    }

    public static Matrix gaussian(Random random, int rows, int columns) {
        return Matrix.rowMajor(rows, columns, gaussian(random, rows * columns));
    }

    public static double[] entries(Matrix a) {
        return IntStream.range(0, a.rows() * a.columns())
                .mapToDouble(k -> a.get(k / a.columns(), k % a.columns()))
                .toArray();
    }

    /** The same matrix by rows, by columns and sparse. */
    public static List<Matrix> layouts(Matrix a) {
        int m = a.rows();
        int n = a.columns();
        double[] all = entries(a);
        int[] kept = IntStream.range(0, m * n).filter(k -> all[k] != 0).toArray();
        return List.of(
                Matrix.rowMajor(m, n, all),
                Matrix.columnMajor(
                        m,
                        n,
                        IntStream.range(0, m * n)
                                .mapToDouble(k -> a.get(k % m, k / m))
                                .toArray()),
                Matrix.sparse(
                        m,
                        n,
                        Arrays.stream(kept).map(k -> k / n).toArray(),
                        Arrays.stream(kept).map(k -> k % n).toArray(),
                        Arrays.stream(kept).mapToDouble(k -> all[k]).toArray()));
    }

    public static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    public static double[] minus(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] - y[i]).toArray();
    }

    public static double[] times(double factor, double[] x) {
        return Arrays.stream(x).map(value -> factor * value).toArray();
    }

    public static double[] times(Matrix a, double[] x) {
        return IntStream.range(0, a.rows())
                .mapToDouble(i -> IntStream.range(0, x.length)
                        .mapToDouble(j -> a.get(i, j) * x[j])
                        .sum())
                .toArray();
    }

    public static double[] resolve(Resolvent resolvent, double step, double... x) {
        double[] out = new double[x.length];
        resolvent.apply(step, x, out);
        return out;
    }

    public static Solver.Configured using(String method) {
        return Solver.using(Catalog.builtIn().method(method));
    }

    public static double[] solved(Result result) {
        assertTrue(result.converged(), result::toString);
        return result.solution();
    }

    public static void assertRefused(String cause, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    public static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "no '" + part + "' in: " + text);
        }
    }

    /** Each entry is within a share of its own size, or of the given unit where it is zero. */
    public static void assertRelative(double[] expected, double[] actual, double share, double unit) {
        assertEquals(expected.length, actual.length);
        for (int i = 0; i < expected.length; i++) {
            assertEquals(
                    expected[i], actual[i], share * (expected[i] == 0 ? unit : Math.abs(expected[i])), "entry " + i);
        }
    }

    public static double[] each(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }

    public static Matrix each(int rows, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
        return Matrix.rowMajor(rows, columns, each(rows * columns, k -> entry.applyAsDouble(k / columns, k % columns)));
    }

    public static Matrix transposed(Matrix a) {
        return each(a.columns(), a.rows(), (i, j) -> a.get(j, i));
    }

    public static void writeJson(Path file, Object value) {
        AtomicFile.write(file, Json.pretty(value));
    }

    /** A program on the path. Without it the test is skipped, except in CI. */
    public static java.io.File program(String name) {
        Optional<Path> found = Pattern.compile(java.io.File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(place -> Path.of(place, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(
                found.isPresent() || Boolean.getBoolean("resolvent.requirePrograms"),
                "install " + name + " for this test");
        return found.orElseThrow(() -> new AssertionError(name + " is not installed"))
                .toFile();
    }

    public static Studies studies(Path run) {
        return StoredRun.join(StoredRun.load(List.of(run), Catalog.builtIn(), Encoding.UTF_8_ONLY), Catalog.builtIn());
    }

    public static List<Map<String, String>> rows(Path csv) throws IOException {
        try (var reader = de.siegmar.fastcsv.reader.CsvReader.builder().ofNamedCsvRecord(csv)) {
            return reader.stream().map(row -> row.getFieldsAsMap()).toList();
        }
    }

    /** Compiles main.tex, in which nothing may overrun the page. */
    public static void compile(Path folder) {
        Run run = Run.command(
                        folder,
                        program("pdflatex"),
                        "-interaction=nonstopmode",
                        "-halt-on-error",
                        "-no-shell-escape",
                        "main")
                .exits(0);
        assertFalse(run.out().contains("Overfull"), run::out);
    }
}
