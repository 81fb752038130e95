package io.resolvent.tests.cli;

import static io.resolvent.tests.Fixtures.JAR;
import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.vector;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path table() throws IOException {
        return file("t.csv", "=1+1,Y,note,b\n1,1.01,x,1\n2,1.98,y,-2\n3,3.03,z,3\n4,4.05,w,5\n");
    }

    private Run lasso(Object... more) throws IOException {
        return Run.of(Stream.concat(
                        Stream.of(
                                "solve",
                                "lasso",
                                "--data",
                                table(),
                                "--target",
                                "y",
                                "--drop",
                                "NOTE",
                                "--lambda",
                                0.5),
                        Arrays.stream(more))
                .toArray());
    }

    @Test
    void lassoSaysWhatItReadAndWritesItsAnswer() throws IOException {
        Path out = folder.resolve("x.csv");
        Run run = lasso("--json", "--out", out);
        assertArrayEquals(vector(0.986842, 0.005951), vector(run.json().get("x")), 1e-6);
        assertContains(run.err(), "4 x 2", "target 'Y'", "left out 'note'");
        assertTrue(Files.readString(out).startsWith("\"'=1+1\",\"b\"\n0.98684"));
        assertEquals(1, lasso("--json", "--start", out).json().get("iterations").asInt());
        assertEquals(5, lasso("--json", "--path", 5).json().get("path").size());
    }

    @Test
    void theJarUsesVectorKernelsInAnyLocaleUnlessTheyWouldBeSlow() throws IOException {
        Path a = file("a.csv", "1,2.5\n");
        Run german = Run.java(
                folder,
                "-Duser.language=de",
                "-jar",
                JAR,
                "solve",
                "lasso",
                "--data",
                a,
                "--lambda",
                1,
                "--json",
                "--out",
                "x.csv");
        assertEquals("scalar", german.json().get("kernels").asText(), "a brief solve needs no second JVM");
        assertFalse(german.err().contains("scalar"), german.err());
        Run path = Run.java(folder, "-jar", JAR, "solve", "lasso", "--data", a, "--path", 2, "--json");
        assertEquals("vector", path.json().get("kernels").asText());
        assertEquals(1.5, Double.parseDouble(Files.readString(folder.resolve("x.csv"))), 1e-9);
        Run slow = Run.java(
                folder, "-XX:TieredStopAtLevel=1", "-jar", JAR, "solve", "lasso", "--data", a, "--path", 2, "--json");
        assertEquals("scalar", slow.json().get("kernels").asText());
        assertEquals(1, slow.err().lines().filter(line -> line.contains("C2")).count());
    }

    @Test
    void aCompressedFileTooLargeForTheHeapIsRefused() throws IOException {
        Path bomb = folder.resolve("big.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
            out.write("1,1,1,1\n".repeat(6_000_000).getBytes(UTF_8));
        }
        Run.java(folder, "-Xmx64m", "-jar", JAR, "solve", "lasso", "--data", bomb)
                .refuses("big.gz", "MiB of memory");
    }

    @Test
    void theOtherKindsGiveTheirClosedForms() throws IOException {
        Path identity = file("m.csv", "1,0\n0,1\n");
        Path q = file("q.csv", "-3,4\n");
        Map<String, double[]> projections = Map.of(
                "nonnegative",
                vector(3, 0),
                "box:-1,2",
                vector(2, -1),
                "ball:1",
                vector(0.6, -0.8),
                "l1-ball:1",
                vector(0, -1),
                "simplex",
                vector(1, 0),
                "point:" + q,
                vector(-3, 4),
                "ball:5," + q,
                vector(0, 0),
                "polyhedron:" + identity + "," + q,
                vector(-3, -4),
                "box:" + q + ",inf",
                vector(3, 4));
        projections.forEach((set, x) -> assertArrayEquals(
                x,
                vector(Run.of("solve", "vi", "--matrix", identity, "--vector", q, "--set", set, "--json")
                        .json()
                        .get("x")),
                1e-4,
                set));
        assertEquals(
                0.5,
                Run.of("solve", "game", "--matrix", identity, "--json")
                        .json()
                        .get("objective")
                        .asDouble(),
                1e-6);
        assertArrayEquals(
                vector(-3, 4),
                vector(Run.of(
                                "solve",
                                "split",
                                "--matrix",
                                identity,
                                "--domain",
                                "ball:9",
                                "--range",
                                "point:" + q,
                                "--json")
                        .json()
                        .get("x")),
                1e-4);
        Path image = Files.write(folder.resolve("in.png"), Outputs.png(vector(0, 1), 2));
        Run.of("solve", "denoise", "--data", image, "--lambda", 0.2, "--out", folder.resolve("out.png"))
                .exits(0);
        assertArrayEquals(
                vector(0.2, 0.8),
                entries(new Inputs(Dialect.DETECT, note -> {}).matrix(folder.resolve("out.png"))),
                1e-9);
    }

    @Test
    void aFailedRunLeavesAnExistingFileAlone() throws IOException {
        Path out = file("x.csv", "precious");
        Path trail = folder.resolve("trail.csv");
        assertContains(
                lasso("--method", "tseng", "--max-iterations", 3, "--out", out, "--iterates", trail)
                        .exits(1)
                        .out(),
                "iteration-limit");
        assertEquals(3, Files.readAllLines(trail).size());
        lasso("--method", "mann-split", "--out", out).refuses("needs a split problem");
        assertEquals("precious", Files.readString(out));
    }

    @Test
    void wrongUsageGetsOneLine() throws IOException {
        lasso("--method", "fsta").refuses("did you mean 'fista'");
        lasso("--lambda-ratio", 0.1).refuses("not both");
        lasso("--nonsense").refuses("--nonsense");
        lasso("--start", file("s.csv", "1,2,3\n")).refuses("s.csv", "shapes do not agree");
        Run.of("solve", "laso").refuses("did you mean 'lasso'");
        Run.of("solve", "lasso", "--data", table()).refuses("t.csv", "line 2, column 3");
        Run.of("solve", "lasso", "--data", folder.resolve("none")).refuses("no such file");
        Run.of("solve", "vi", "--matrix", file("m.csv", "1\n"), "--vector", folder.resolve("m.csv"), "--set", "box:2,1")
                .refuses("empty");
    }
}
