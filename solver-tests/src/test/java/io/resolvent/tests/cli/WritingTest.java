package io.resolvent.tests.cli;

import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.process.Child;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses a file of the user's, or says that it wrote one that it could not. */
class WritingTest {
    private static final String TABLE = "u,v,y\n1,0,2\n0,1,3\n1,1,4\n2,1,8\n";

    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void writeData() throws IOException {
        data = Files.writeString(folder.resolve("m.csv"), TABLE);
    }

    private Run lasso(Object... options) {
        return Run.of(
                Stream.concat(Stream.of("solve", "lasso", "--lambda", 0.1, "--data", data), Arrays.stream(options))
                        .toArray());
    }

    /** Runs a line of bash, in which bench is the jar. */
    private Run shell(String line) {
        return Run.command(
                folder,
                "bash",
                "-c",
                "java=$1 jar=$2; bench() { \"$java\" -jar \"$jar\" \"$@\"; }; " + line,
                "-",
                Child.javaCommand(),
                Fixtures.JAR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--out", "--iterates"})
    void anInputIsNotReplacedHoweverItIsNamed(String option) throws IOException {
        Files.createDirectory(folder.resolve("sub"));
        for (Path name : List.of(
                data,
                folder.resolve("sub/../m.csv"),
                Files.createSymbolicLink(folder.resolve("soft.csv"), data),
                Files.createLink(folder.resolve("hard.csv"), data),
                Files.createSymbolicLink(folder.resolve("here"), folder).resolve("m.csv"))) {
            lasso(option, name).refuses(option, "--data", "same file");
        }
        assertEquals(TABLE, Files.readString(data));
    }

    @Test
    void everyFileThatIsReadIsAnInput() throws IOException {
        Path other = Files.writeString(folder.resolve("w.csv"), "1\n2\n1\n2\n");
        lasso("--weights", other, "--out", other).refuses("--weights");
        lasso("--cv", 2, "--folds", other, "--out", other).refuses("--folds");
        Run.of(
                        "solve",
                        "split",
                        "--matrix",
                        data,
                        "--domain",
                        "nonnegative",
                        "--range",
                        "point:" + other,
                        "--out",
                        other)
                .refuses("--range");
        lasso("--out", folder.resolve("x.csv"), "--iterates", folder.resolve("./x.csv"))
                .refuses("same file");
    }

    @Test
    void aStartAndAnImageMayBeReplaced() throws IOException {
        Path start = Files.writeString(folder.resolve("x.csv"), "0\n0\n");
        lasso("--start", start, "--out", start).exits(0);
        assertContains(Files.readString(start), "\"u\"");
        byte[] noisy = Outputs.png(new double[] {0, 1, 1, 0}, 2);
        Path image = Files.write(folder.resolve("a.png"), noisy);
        Run.of("solve", "denoise", "--data", image, "--lambda", 0.1, "--out", image)
                .exits(0);
        assertFalse(Arrays.equals(noisy, Files.readAllBytes(image)));
    }

    @Test
    void anUnconvergedAnswerIsNotWritten() {
        Path out = folder.resolve("x.csv");
        assertContains(
                lasso("--method", "fista", "--max-iterations", 1, "--out", out)
                        .exits(1)
                        .err(),
                "nothing is written");
        assertFalse(Files.exists(out));
        lasso("--method", "fista", "--max-iterations", 1, "--tol", 0, "--out", out);
        assertTrue(Files.exists(out));
    }

    @Test
    void modesAreKeptAndObeyed() throws IOException {
        Path out = Files.writeString(folder.resolve("x.csv"), "old");
        Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("r--r--r--"));
        lasso("--out", out).refuses("read-only");
        assertEquals("old", Files.readString(out));
        Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("rw-------"));
        lasso("--out", out).exits(0);
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(out)));
    }

    @Test
    void aStreamIsAddedTo() throws IOException {
        Path log = Files.writeString(folder.resolve("log"), "first line\n");
        shell("bench solve lasso --data m.csv --out /dev/stdout >> log").exits(0);
        assertContains(Files.readString(log), "first line\nconverged", "\"u\",\"v\"");
    }

    @Test
    void aFullDiskIsAFailure() {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        assertContains(
                shell("bench solve lasso --data m.csv --json > /dev/full")
                        .exits(2)
                        .err(),
                "could not be written");
        shell("bench solve lasso --data m.csv --out /dev/full").exits(2);
    }

    @Test
    void aNameThatTheLocaleCannotSpellIsCalledThat() {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        shell("LC_ALL=C bench solve lasso --data $'caf\\xc3\\xa9.csv'").refuses("locale", "LC_ALL=C.UTF-8");
    }
}
