package io.resolvent.bench.gate.build;

import io.resolvent.bench.support.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JMH jar or folder of classes, with what a thin one needs beside it.
 *
 * @param libraries class path entries; one that ends in {@code *} stands for a folder's jars
 * @param options for JMH, from the project's build script: each as {@code -name=value}, or a pattern of benchmarks
 */
public record Build(Path jar, List<String> libraries, List<String> options) {
    /** Where JMH lists a build's benchmarks, one on each line. */
    public static final String BENCHMARKS = "META-INF/BenchmarkList";

    public static Build of(Path jar, @Nullable String classPath) {
        return new Build(
                jar.toAbsolutePath().normalize(),
                classPath == null
                        ? List.of()
                        : Pattern.compile(File.pathSeparator)
                                .splitAsStream(classPath)
                                .filter(entry -> !entry.isEmpty())
                                .map(entry -> new File(entry).getAbsolutePath())
                                .toList(),
                List.of());
    }

    Build withLibraries(List<String> more) {
        return new Build(jar, Stream.concat(libraries.stream(), more.stream()).toList(), options);
    }

    /** Without the project's own patterns of benchmarks, for a user who gives one. */
    Build withoutPatterns() {
        return new Build(
                jar,
                libraries,
                options.stream().filter(option -> option.startsWith("-")).toList());
    }

    public List<String> entries() {
        return Stream.concat(Stream.of(jar.toString()), libraries.stream()).toList();
    }

    public String classPath() {
        return String.join(File.pathSeparator, entries());
    }

    /** The user's options, and those of the project that they do not replace. */
    public List<String> optionsUnder(List<String> users) {
        return merged(users, options);
    }

    /** JMH's options from two sources, of which the first wins. */
    public static List<String> merged(List<String> first, List<String> second) {
        Set<String> given = first.stream().map(Build::subjectOf).collect(Collectors.toSet());
        return Stream.concat(first.stream(), second.stream().filter(option -> !given.contains(subjectOf(option))))
                .toList();
    }

    private static String subjectOf(String option) {
        return option.replaceFirst("(?s)^(-p=[^=]*|-\\w+)=.*", "$1");
    }

    /** Whether it is Resolvent's own benchmark jar. */
    public boolean isResolvent() {
        return holds("io/resolvent/bench/cli/Launcher.class");
    }

    static boolean isAJmhJar(Path file) {
        try {
            return file.toString().endsWith(".jar") && of(file, null).holds(BENCHMARKS);
        } catch (InputException notAJar) {
            return false;
        }
    }

    public boolean holds(String entry) {
        return read(entry).isPresent();
    }

    public Optional<byte[]> read(String entry) {
        try {
            if (Files.isDirectory(jar)) {
                return Files.isRegularFile(jar.resolve(entry))
                        ? Optional.of(Files.readAllBytes(jar.resolve(entry)))
                        : Optional.empty();
            }
            try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(jar.toFile())) {
                java.util.zip.ZipEntry found = zip.getEntry(entry);
                return found == null
                        ? Optional.empty()
                        : Optional.of(zip.getInputStream(found).readAllBytes());
            }
        } catch (IOException e) {
            throw new InputException(jar, Files.exists(jar) ? "it is not a jar file" : "no such file or folder");
        }
    }

    @Override
    public String toString() {
        return classPath() + (options.isEmpty() ? "" : " with " + String.join(" ", options));
    }
}
