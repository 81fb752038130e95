package io.resolvent.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The walls of docs/architecture.md, at every depth. A name that is written out in full counts as an import. */
class ArchitectureTest {
    private static final String CORE = "solver-core/src/main/java/io/resolvent";
    private static final String BENCH = "solver-bench/src/main/java/io/resolvent/bench";
    private static final Pattern SPECIALIST =
            Pattern.compile("(?:problem\\.internal|auto)\\.(general|regression|program|image)\\b.*");

    /** A package's use of another, both without the module's prefix. */
    private record Use(String from, String to, Path file) {}

    private static List<Use> uses(String folder) throws IOException {
        Path root = Fixtures.ROOT.resolve(folder);
        String prefix = folder.replaceFirst(".*/java/", "").replace('/', '.');
        Pattern name = Pattern.compile("(?<!\")" + Pattern.quote(prefix) + "\\.([a-z][a-z.]*)\\.[A-Z]");
        List<Use> uses = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String from = root.relativize(file.getParent()).toString().replace(File.separatorChar, '.');
                name.matcher(Files.readString(file))
                        .results()
                        .forEach(found -> uses.add(new Use(from, found.group(1), file.getFileName())));
            }
        }
        assertFalse(uses.isEmpty());
        return uses;
    }

    private static void assertNone(String folder, Predicate<Use> forbidden) throws IOException {
        assertEquals(List.of(), uses(folder).stream().filter(forbidden).toList());
    }

    private static String top(String name) {
        return name.split("\\.", 2)[0];
    }

    /** The kind of problem that a package serves; empty for all others. */
    private static String specialty(String name) {
        Matcher specialist = SPECIALIST.matcher(name);
        return specialist.matches() ? specialist.group(1) : "";
    }

    @ParameterizedTest
    @CsvSource({
        CORE + ", internal kernel linear operator problem method auto solve",
        BENCH
                + ", support data posing formula catalog count limits jmh results timing process worker gate study tune report papers cli"
    })
    void aPackageUsesOnlyThoseBeforeIt(String folder, String packages) throws IOException {
        List<String> order = List.of(packages.split(" ", -1));
        assertNone(
                folder,
                use -> !order.contains(top(use.from)) || order.indexOf(top(use.to)) > order.indexOf(top(use.from)));
    }

    /** The public problems open their models, and auto's table chooses among the specialists. Nothing else may meet one. */
    @Test
    void aSpecialistIsUsedOnlyByItsOwnKind() throws IOException {
        assertNone(
                CORE,
                use -> !specialty(use.to).isEmpty()
                        && !specialty(use.to).equals(specialty(use.from))
                        && !use.from.equals("problem")
                        && !use.from.equals("auto"));
    }

    @Test
    void aStudyGoesFromPlanToRunToStoreAndItsReportRunsNothing() throws IOException {
        Map<String, String> forbidden = Map.of(
                "study", "study\\..*|process|jmh|timing|count",
                "study.plan", "study\\.(run|store)|worker|process|jmh|timing|count",
                "study.store", "study\\.run|jmh|timing|count",
                "report", "study\\..*|process|jmh|timing|count|tune",
                "report.format", "report|study.*|catalog|worker|process");
        assertNone(BENCH, use -> use.to.matches(forbidden.getOrDefault(use.from, "")));
        assertEquals(List.of(), mentioning("\\b(Worker|Job|Solver|Runner)\\b", "report.*"));
    }

    @Test
    void theCheckerOfCertificatesSharesNoCodeWithTheSearch() throws IOException {
        assertNone(
                BENCH,
                use -> use.from.equals("limits.certificate")
                        && top(use.to).equals("limits")
                        && !use.to.equals(use.from));
        assertEquals(List.of(), mentioning("\\bChecker\\b", "limits.search.*"));
    }

    @Test
    void onlyTheCommandsKnowTheCommandLine() throws IOException {
        assertEquals(List.of(), mentioning("picocli", "(?!cli).*"));
    }

    /** Text comes in through the commands, JMH's parameters, a study file and stored files. All others are handed values. */
    @Test
    void textIsParsedOnlyByTheCatalogAndAtTheEdges() throws IOException {
        assertEquals(
                List.of("Inference.java", "StudyFile.java", "WorkCheck.java"),
                mentioning("\\b(Setting|Case|Stop|Start)(\\.|::)parse", "(?!catalog|cli|jmh).*"));
    }

    private static List<String> mentioning(String pattern, String folders) throws IOException {
        Path root = Fixtures.ROOT.resolve(BENCH);
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (root.relativize(file).toString().matches(folders)
                        && Pattern.compile(pattern)
                                .matcher(Files.readString(file))
                                .find()) {
                    found.add(file.getFileName().toString());
                }
            }
        }
        return found.stream().sorted().toList();
    }

    @Test
    void whatAllProblemsShareKnowsNoCertificate() throws IOException {
        assertNone(
                CORE,
                use -> use.to.equals("problem.internal.certificate")
                        && specialty(use.from).isEmpty());
    }

    @Test
    void theBenchmarksPartsAreLayeredWithin() throws IOException {
        Map<String, Set<String>> forbidden = Map.of(
                "data.container",
                Set.of("data.text", "data.format"),
                "data.text",
                Set.of("data.format"),
                "gate.work",
                Set.of("gate.time", "gate.diff", "gate.build"),
                "gate.diff",
                Set.of("gate.time", "gate.work", "gate.build"),
                "gate.build",
                Set.of("gate.time", "gate.work", "gate.diff"),
                "gate.time",
                Set.of("gate.work", "gate.diff", "gate.change", "gate.cause"),
                "gate.change",
                Set.of("gate.work", "gate.diff", "gate.cause"));
        assertNone(BENCH, use -> forbidden.getOrDefault(use.from, Set.of()).contains(use.to));
        assertNone(BENCH, use -> use.from.equals("gate.guest") && !use.to.equals("timing"));
    }
}
