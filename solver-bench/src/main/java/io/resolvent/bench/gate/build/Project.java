package io.resolvent.bench.gate.build;

import io.resolvent.bench.data.Documents;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of sources that builds a JMH jar.
 *
 * @param command the user's own, for a shell; null to use Maven or Gradle
 */
record Project(Path folder, @Nullable String command) {
    private static final Duration PATIENCE = Duration.ofMinutes(30);
    private static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");
    private static final List<String> BUILD_FILES =
            List.of("pom.xml", "settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts");

    /** The project that a folder is part of: the nearest with a build file, or the one that has that as a module. */
    static Optional<Project> around(Path start, Path top) {
        Path found = null;
        for (Path folder = start; folder != null && folder.startsWith(top); folder = folder.getParent()) {
            String text = buildFiles(folder);
            if (!text.isEmpty()
                    && (found == null
                            || text.contains(folder.relativize(found).getName(0).toString()))) {
                found = folder;
            }
        }
        return Optional.ofNullable(found).map(folder -> new Project(folder, null));
    }

    private static String buildFiles(Path folder) {
        return BUILD_FILES.stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .map(file -> "\n" + Documents.text(file))
                .collect(Collectors.joining());
    }

    boolean isResolvent() {
        return Files.isDirectory(folder.resolve("solver-bench/src/main/java/io/resolvent"));
    }

    void build() {
        Child.run(folder, PATIENCE, words().toArray(String[]::new));
    }

    private List<String> words() {
        if (command != null) {
            return WINDOWS ? List.of("cmd", "/c", command) : List.of("sh", "-c", command);
        }
        if (Files.exists(folder.resolve("pom.xml"))) {
            return tool(
                    "mvn",
                    ".cmd",
                    isResolvent()
                            ? "-B -q -Dquick -pl solver-bench -am package"
                            : "-B -q -DskipTests -Dmaven.javadoc.skip=true package");
        }
        boolean plugin = files(file -> file.toString().matches(".*\\.(gradle|kts|toml)")
                                && Documents.text(file).matches("(?s).*me\\.champeau\\.(gradle\\.)?jmh.*"))
                        .size()
                > 0;
        return tool("gradle", ".bat", "--no-daemon -q " + (plugin ? "jmhJar" : "assemble"));
    }

    /** The project's wrapper if it has one. On Windows these are scripts, which are not found without their extension. */
    private List<String> tool(String name, String onWindows, String arguments) {
        String extension = WINDOWS ? onWindows : "";
        Path wrapper = folder.resolve(name + "w" + extension);
        Stream<String> program = !Files.exists(wrapper)
                ? Stream.of(name + extension)
                : WINDOWS || Files.isExecutable(wrapper)
                        ? Stream.of(wrapper.toString())
                        : Stream.of("sh", wrapper.toString());
        return Stream.concat(program, Pattern.compile(" ").splitAsStream(arguments))
                .toList();
    }

    /**
     * The jar at the expected place, or else the largest with benchmarks, since a name may hold a version and a thin twin may lie
     * beside it. A jar from before the build began is stale, unless the build found nothing to do and it is the newest.
     */
    Path jar(@Nullable Path expected, long builtSince) {
        if (expected != null && Files.exists(expected)) {
            return expected;
        }
        List<Path> all = files(file -> file.toString().endsWith(".jar") && hasBenchmarks(file));
        List<Path> jars =
                all.stream().filter(jar -> isCurrent(jar, all, builtSince)).toList();
        List<Path> near = jars.stream()
                .filter(jar -> expected != null && Objects.equals(jar.getParent(), expected.getParent()))
                .toList();
        List<Path> chosen = near.isEmpty() ? jars : near;
        Require.that(!chosen.isEmpty(), "the build made no jar with JMH benchmarks; --build gives another command");
        Require.that(
                chosen.stream().map(Path::getParent).distinct().count() == 1,
                "the build made several JMH jars, so name one with --candidate: "
                        + chosen.stream().map(folder::relativize).toList());
        return Collections.max(
                chosen, Comparator.comparingLong(jar -> jar.toFile().length()));
    }

    private static boolean isCurrent(Path jar, List<Path> all, long builtSince) {
        long newestBeside = all.stream()
                .filter(other -> Objects.equals(other.getParent(), jar.getParent()))
                .mapToLong(other -> other.toFile().lastModified())
                .max()
                .orElse(0);
        return jar.toFile().lastModified() >= Math.min(builtSince, newestBeside);
    }

    private static boolean hasBenchmarks(Path jar) {
        try {
            return Build.of(jar, null).holds("META-INF/BenchmarkList");
        } catch (InputException notAJar) {
            return false;
        }
    }

    private List<Path> files(Predicate<Path> wanted) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> Files.isRegularFile(file) && wanted.test(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
    }
}
