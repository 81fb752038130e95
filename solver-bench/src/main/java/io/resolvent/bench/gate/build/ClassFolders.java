package io.resolvent.bench.gate.build;

import io.resolvent.bench.data.container.Documents;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Benchmarks that Maven has compiled but put in no jar with their libraries. It is asked for their class path instead. */
final class ClassFolders {
    private static final String CLASS_PATH = "target/resolvent.classpath";
    static final List<String> GOALS =
            List.of("test-compile", "dependency:build-classpath", "-Dmdep.outputFile=" + CLASS_PATH);

    private ClassFolders() {}

    private static List<Path> classPaths(Project project) {
        return project.files(".*/" + Pattern.quote(CLASS_PATH));
    }

    /** A built commit moves into the cache, so other modules' classes must be named from the top. */
    static void makeMovable(Project project) throws IOException {
        for (Path file : classPaths(project)) {
            Files.writeString(file, Files.readString(file).replace(project.top().toRealPath() + File.separator, ""));
        }
    }

    /** Their libraries lie in Maven's local repository, which a cached build can outlive, as on a fresh runner. */
    static boolean haveTheirLibraries(Project project) {
        return of(project).stream()
                .flatMap(build -> build.libraries().stream())
                .allMatch(entry -> !entry.endsWith(".jar") || Files.exists(Path.of(entry)));
    }

    /** A build for each module that has benchmarks, in its main code or else in its tests. */
    static List<Build> of(Project project) {
        return classPaths(project).stream()
                .flatMap(file -> Stream.of("classes", "test-classes")
                        .map(folder -> build(project, file, folder))
                        .filter(build -> Files.isDirectory(build.jar()) && build.holds(Build.BENCHMARKS))
                        .limit(1))
                .toList();
    }

    private static Build build(Project project, Path classPath, String folder) {
        Path classes = classPath.resolveSibling(folder);
        Stream<Path> libraries = Pattern.compile(File.pathSeparator)
                .splitAsStream(Documents.text(classPath).strip())
                .map(project.top()::resolve);
        Stream<Path> mainCode = Stream.of(classPath.resolveSibling("classes")).filter(main -> !main.equals(classes));
        return new Build(
                classes, Stream.concat(mainCode, libraries).map(Path::toString).toList(), List.of());
    }
}
