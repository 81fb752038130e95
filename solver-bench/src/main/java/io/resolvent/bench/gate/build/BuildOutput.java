package io.resolvent.bench.gate.build;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the benchmarks that a project has just built.
 *
 * @param expected where they should be, if that is known
 * @param began the moment at which the build did, in milliseconds; 0 in a fresh checkout
 */
record BuildOutput(Project project, @Nullable Path expected, long began) {
    Build build(Consumer<String> log) {
        if (TestClasses.holdTheBenchmarks(project) && !TestClasses.of(project).isEmpty()) {
            List<Build> modules = TestClasses.of(project);
            Path chosen = only(modules.stream().map(Build::jar).toList());
            return modules.stream()
                    .filter(module -> module.jar().equals(chosen))
                    .findFirst()
                    .orElseThrow();
        }
        Path jar = expected != null && Files.exists(expected) ? expected : only(jars());
        Require.that(
                jar.toFile().lastModified() >= began
                        || !Files.isRegularFile(jar)
                        || !isOlderThanSources(project, moduleOf(jar), jar),
                "the build left " + project.folder().relativize(jar)
                        + " older than its sources, so it would time old code");
        return new Build(jar, List.of(), GradleSettings.of(project, jar, log));
    }

    /** A build may leave a jar alone because nothing that it needs has changed, but then no source of its own module is newer. */
    private Path moduleOf(Path jar) {
        return Stream.iterate(jar.getParent(), Objects::nonNull, Path::getParent)
                .filter(above -> Files.isDirectory(above.resolve("src")))
                .findFirst()
                .orElse(project.folder());
    }

    /** Whether a build's files in the project may hold old code. Any module may be among their libraries. */
    static boolean isStale(Project project, Build build) {
        return build.entries().stream()
                .map(entry -> Path.of(entry.replaceFirst("\\*$", "")))
                .filter(file -> file.equals(build.jar())
                        || (file.startsWith(project.folder())
                                && Commits.isAnOutput(project.folder().relativize(file))))
                .anyMatch(file -> isOlderThanSources(project, project.folder(), file));
    }

    private static boolean isOlderThanSources(Project project, Path folder, Path built) {
        long made = built.toFile().lastModified();
        return made > 0
                && project.files("(?!.*/src/test/)(?!.*/(target|build)/(.*/)?src/).*/src/.*").stream()
                        .anyMatch(source ->
                                source.startsWith(folder) && source.toFile().lastModified() > made);
    }

    /** Those that the build has made; or if it found nothing to do, the newest. */
    private List<Path> jars() {
        List<Path> all =
                project.files(".*\\.jar").stream().filter(this::hasBenchmarks).toList();
        long since = Math.min(
                began,
                all.stream().mapToLong(jar -> jar.toFile().lastModified()).max().orElse(0));
        List<Path> current =
                all.stream().filter(jar -> jar.toFile().lastModified() >= since).toList();
        List<Path> theirs = current.stream()
                .filter(jar -> !Build.of(jar, null).isResolvent())
                .toList();
        return theirs.isEmpty() || project.isResolvent() ? current : theirs;
    }

    /** The gate's own jar may lie in a project. It counts only if the user's command has just made it. */
    private boolean hasBenchmarks(Path jar) {
        try {
            Build build = Build.of(jar, null);
            boolean mayBeOurs = project.isResolvent()
                    || (project.command() != null && jar.toFile().lastModified() >= began);
            return build.holds(Build.BENCHMARKS) && (mayBeOurs || !build.isResolvent());
        } catch (InputException notAJar) {
            return false;
        }
    }

    /** The largest in the expected folder, since a name may hold a version and a thin twin may lie beside it. */
    private Path only(List<Path> found) {
        List<Path> near = found.stream()
                .filter(jar -> expected != null && Objects.equals(jar.getParent(), expected.getParent()))
                .toList();
        List<Path> chosen = near.isEmpty() ? found : near;
        Require.that(
                !chosen.isEmpty(),
                "the build made no jar with JMH benchmarks; --build gives another command"
                        + (project.mayLackAnnotationProcessing()
                                ? ". Since JDK 23, JMH's annotation processor runs only if asked to, which maven-compiler-plugin can do from version 3.13 on: use that, or name jmh-generator-annprocess under its annotationProcessorPaths"
                                : ""));
        Require.that(
                chosen.stream().map(Path::getParent).distinct().count() == 1,
                "the build made several JMH jars, so name one with --candidate: "
                        + chosen.stream().map(project.folder()::relativize).toList());
        return Collections.max(
                chosen, Comparator.comparingLong(jar -> jar.toFile().length()));
    }
}
