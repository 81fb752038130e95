package io.resolvent.bench.gate.build;

import io.resolvent.bench.data.container.Documents;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Benchmarks that a Maven project keeps under src/test. They are in no jar, so Maven is asked for the tests' class path. */
final class TestClasses {
    private static final String CLASS_PATH = "target/resolvent.classpath";
    private static final String ANNOTATION = "org\\.openjdk\\.jmh\\.annotations";

    private TestClasses() {}

    static boolean holdTheBenchmarks(Project project) {
        return project.command() == null
                && project.mentions(".*/src/test/.*\\.java", ANNOTATION)
                && !project.mentions(".*/src/(?!test/).*\\.java", ANNOTATION);
    }

    /** Apache Commons compiles some of its benchmarks only in a profile, which runs them in a later phase than this. */
    static String goals(Project project) {
        return (project.mentions(".*/pom\\.xml", "<id>benchmark</id>") ? "-Pbenchmark " : "")
                + "test-compile dependency:build-classpath -Dmdep.outputFile=" + CLASS_PATH;
    }

    /** A built commit moves into the cache, so other modules' classes must be named from the project's folder. */
    static void makeMovable(Project project) throws IOException {
        for (Path file : project.files(".*/" + Pattern.quote(CLASS_PATH))) {
            Files.writeString(
                    file, Files.readString(file).replace(project.folder().toRealPath() + File.separator, ""));
        }
    }

    /** Their libraries lie in Maven's local repository, which a cached build can outlive, as on a fresh runner. */
    static boolean haveTheirLibraries(Project project) {
        return of(project).stream()
                .flatMap(build -> build.libraries().stream())
                .allMatch(entry -> !entry.endsWith(".jar") || Files.exists(Path.of(entry)));
    }

    /** A build for each module that has benchmarks. */
    static List<Build> of(Project project) {
        return project.files(".*/" + Pattern.quote(CLASS_PATH)).stream()
                .map(file -> new Build(
                        file.resolveSibling("test-classes"),
                        Stream.concat(
                                        Stream.of(file.resolveSibling("classes")),
                                        Pattern.compile(File.pathSeparator)
                                                .splitAsStream(
                                                        Documents.text(file).strip())
                                                .map(project.folder()::resolve))
                                .map(Path::toString)
                                .toList(),
                        List.of()))
                .filter(build -> Files.isDirectory(build.jar()) && build.holds(Build.BENCHMARKS))
                .toList();
    }
}
