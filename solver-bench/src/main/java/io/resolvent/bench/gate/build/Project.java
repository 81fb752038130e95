package io.resolvent.bench.gate.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Environment;
import io.resolvent.bench.support.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of sources that builds JMH benchmarks.
 *
 * @param command the user's own, for a shell; null to use Maven or Gradle
 */
record Project(Path folder, @Nullable String command) {
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    /** Enough for a compiler's errors above the tool's closing advice. */
    private static final int LINES_SHOWN = 25;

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
                .map(file -> "\n" + Documents.text(file, Encoding.ANY_BYTES))
                .collect(Collectors.joining());
    }

    boolean isResolvent() {
        return Files.isDirectory(folder.resolve("solver-bench/src/main/java/io/resolvent"));
    }

    /** Builds it. What it is, such as "the candidate", is for the messages. */
    void build(String what, Consumer<String> log) {
        List<String> words = words();
        String shown = command != null ? command : String.join(" ", words);
        log.accept("Building " + what + ": " + shown);
        try {
            Path printed = Files.createTempFile(Cache.folder(), "build-", ".log");
            String outcome = outcome(Environment.process(words)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(printed.toFile()));
            if (!outcome.isEmpty()) {
                List<String> lines = new String(Files.readAllBytes(printed), UTF_8)
                        .replaceAll("\\e\\[[\\d;]*m", "")
                        .lines()
                        .filter(line -> !line.isBlank())
                        .toList();
                throw new BuildFailure(
                        what + " does not build: `" + shown + "` " + outcome + "; all that it printed is in " + printed,
                        lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size()));
            }
            Files.delete(printed);
            TestClasses.makeMovable(this);
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
    }

    /** Empty if the process succeeds. */
    private static String outcome(ProcessBuilder builder) {
        try {
            Process process = builder.start();
            // Nobody could answer a prompt.
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                Child.killAll();
                return "took over " + PATIENCE.toMinutes() + " minutes";
            }
            return process.exitValue() == 0 ? "" : "ended with status " + process.exitValue();
        } catch (IOException e) {
            return "cannot be run";
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return "was interrupted";
        }
    }

    private List<String> words() {
        if (command != null) {
            return WINDOWS ? List.of("cmd", "/c", command) : List.of("sh", "-c", command);
        }
        if (Files.exists(folder.resolve("pom.xml"))) {
            return tool("mvn", ".cmd", "-B -q " + mavenGoals());
        }
        boolean plugin = mentions(".*\\.(gradle|kts|toml)", "me\\.champeau\\.(gradle\\.)?jmh");
        return Stream.concat(
                        tool("gradle", ".bat", "--no-daemon -q").stream(),
                        plugin ? GradleSettings.arguments() : Stream.of("assemble"))
                .toList();
    }

    boolean mayLackAnnotationProcessing() {
        return Runtime.version().feature() >= 23 && Files.exists(folder.resolve("pom.xml"));
    }

    private String mavenGoals() {
        if (isResolvent()) {
            return "-Dquick -pl solver-bench -am package";
        }
        // Since Java 23, JMH's annotation processor runs only if asked to.
        String processing = Runtime.version().feature() >= 23 ? "-Dmaven.compiler.proc=full " : "";
        return processing
                + (TestClasses.holdTheBenchmarks(this)
                        ? TestClasses.goals(this)
                        : "-DskipTests -Dmaven.javadoc.skip=true package");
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

    /** Whether a file whose path matches one pattern holds the other. */
    boolean mentions(String path, String text) {
        return files(path).stream().anyMatch(file -> {
            try {
                return Pattern.compile(text)
                        .matcher(Files.readString(file, ISO_8859_1))
                        .find();
            } catch (IOException e) {
                throw InputException.of(file, e);
            }
        });
    }

    /** The files whose paths match, taken from the folder on, with a slash before each name. */
    List<Path> files(String pattern) {
        Pattern wanted = Pattern.compile(pattern);
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> wanted.matcher("/"
                                            + folder.relativize(file).toString().replace(File.separatorChar, '/'))
                                    .matches()
                            && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
    }
}
