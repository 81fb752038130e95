package io.resolvent.tests;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.JAR;
import static io.resolvent.tests.Fixtures.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the last release's manual showed, and what that release stored, after the changelog's steps. */
class UpgradeTest {
    private static final Path RELEASE = CASES.resolve("release-8160b56");

    @TempDir
    Path folder;

    /** An example, after each replacement of the changelog's table. A class that has moved is imported from its new place. */
    private static String upgraded(String example) throws IOException {
        String source = Files.readString(RELEASE.resolve("docs/" + example + ".java.txt"));
        Matcher step = Pattern.compile("(?m)^\\| `([\\w.(]+)\\)?` \\| `([\\w.(]+)\\)?`(?:, from `([\\w.]+)`)? \\|$")
                .matcher(Files.readString(ROOT.resolve("CHANGELOG.md")));
        while (step.find()) {
            boolean isImport = step.group(1).startsWith("io.");
            source = "import " + (isImport ? step.group(2) : step.group(3)) + ";\n"
                    + source.replace(step.group(1), step.group(2));
        }
        return source;
    }

    @ParameterizedTest
    @ValueSource(strings = {"Tour", "Plant"})
    void itsProgramsPrintWhatTheySaid(String example) throws IOException {
        Sources.runMain(folder, upgraded(example));
    }

    @Test
    void itsPluginsRun() throws IOException {
        Path jar = Sources.jar(folder, upgraded("HeavyBall"), upgraded("Ridge"));
        Run.of("solve", "ridge", "--plugin", jar, "--method", "heavy-ball:momentum=0.3")
                .exits(0);
    }

    /** The stubs stand for the old jar, and are left out of the plug-in's. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        problem | Lasso  | of   | io.resolvent.problem.Lasso,
        solve   | Solver | auto | io.resolvent.solve.Solver.auto,
        """)
    void aJarThatWasBuiltAgainstOldNamesIsToldToCompileAgain(String place, String type, String method, String named)
            throws IOException {
        Path stub = Files.writeString(
                folder.resolve(type + ".java"),
                "package io.resolvent.%s; public class %s { public static Object %s() { return null; } }"
                        .formatted(place, type, method));
        Path old = Files.writeString(folder.resolve("Old.java"), """
        import io.resolvent.bench.catalog.*;
        public class Old implements NamedMethod {
            public String name() { return "old"; }
            public io.resolvent.method.Method create(Keys keys) { io.resolvent.%s.%s.%s(); return null; }
        }""".formatted(place, type, method));
        Sources.tool(
                "javac", "-proc:none", "-cp", JAR.toString(), "-d", folder.toString(), stub.toString(), old.toString());
        Sources.tool("jar", "cf", folder.resolve("old.jar").toString(), "-C", folder.toString(), "Old.class");
        Run.of("list", "--plugin", folder.resolve("old.jar")).refuses(named, "compile it again");
    }

    @ParameterizedTest
    @ValueSource(strings = {"popov", "extragradient"})
    void aPluginMayNotTakeABuiltInName(String name) throws IOException {
        Path jar = Sources.jar(folder, upgraded("HeavyBall").replace("heavy-ball", name));
        Run.of("list", "--plugin", jar).refuses("the name " + name + " is taken");
    }

    @Test
    void itsStudyGivesTheSolvesThatItWrote() throws IOException {
        Run.of("report", RELEASE.resolve("results.json"), "--out", folder).exits(0);
        assertEquals(Fixtures.rows(RELEASE.resolve("solves.csv")), Fixtures.rows(folder.resolve("solves.csv")));
    }

    @Test
    void itsFormulasAndItsCertificateAreRead() {
        Run.of("solve", "tridiagonal", "--plugin", RELEASE.resolve("study.toml"), "--method", "rifbf")
                .exits(0);
        Run.of("prove", "--check", RELEASE.resolve("certificate.json")).exits(0);
    }
}
