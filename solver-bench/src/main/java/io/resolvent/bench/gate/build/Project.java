package io.resolvent.bench.gate.build;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A folder of sources that builds JMH benchmarks.
 *
 * @param top that of its repository
 * @param command the user's own, for a shell; null to use Maven or Gradle
 * @param needsAJar whether the user has named a jar of it, so that folders of classes will not do
 */
record Project(Path top, Path folder, @Nullable String command, boolean needsAJar) {
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    /** Enough for a compiler's errors above the tool's closing advice. */
    private static final int LINES_SHOWN = 25;

    private static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");
    private static final List<String> BUILD_FILES =
            List.of("pom.xml", "settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts");

    /** The folder of the project that a place is part of: the nearest with a build file, or the one that has that as a module. */
    static Optional<Path> around(Path start, Path top) {
        Path found = null;
        for (Path folder = start; folder != null && folder.startsWith(top); folder = folder.getParent()) {
            String text = buildFiles(folder);
            if (!text.isEmpty()
                    && (found == null
                            || text.contains(folder.relativize(found).getName(0).toString()))) {
                found = folder;
            }
        }
        return Optional.ofNullable(found);
    }

    /** The nearest folder above a file that has a build file, or else the top. */
    static Path moduleOf(Path file, Path top) {
        return Stream.iterate(file, above -> above != null && above.startsWith(top), Path::getParent)
                .filter(above -> !buildFiles(above).isEmpty())
                .findFirst()
                .orElse(top);
    }

    private static String buildFiles(Path folder) {
        return BUILD_FILES.stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .map(file -> "\n" + Documents.text(file, Encoding.ANY_BYTES))
                .collect(Collectors.joining());
    }

    /** The same project in a copy of its repository. */
    Project in(Path tree) {
        return new Project(tree, tree.resolve(top.relativize(folder)), command, needsAJar);
    }

    boolean isResolvent() {
        return isResolvent(folder);
    }

    static boolean isResolvent(Path folder) {
        return Files.isDirectory(folder.resolve("solver-bench/src/main/java/io/resolvent"));
    }

    /** Whether a path in a repository lies where Maven or Gradle puts what it builds. A package may have such a name too. */
    static boolean isAnOutput(Path within) {
        return StreamSupport.stream(within.spliterator(), false)
                .map(Path::toString)
                .takeWhile(name -> !name.equals("src"))
                .anyMatch(name -> name.equals("target") || name.equals("build"));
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
            ClassFolders.makeMovable(this);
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
            return Stream.concat(tool("mvn", ".cmd", "-B -q").stream(), mavenArguments().stream())
                    .toList();
        }
        boolean plugin = mentions(".*\\.(gradle|kts|toml)", "me\\.champeau\\.(gradle\\.)?jmh");
        return Stream.concat(
                        tool("gradle", ".bat", "--no-daemon -q").stream(),
                        plugin ? GradleSettings.arguments() : Stream.of("assemble"))
                .toList();
    }

    /** Since Java 23, JMH's annotation processor runs only if asked to. Maven's Java need not be the gate's. */
    boolean mayLackAnnotationProcessing() {
        if (!Files.exists(folder.resolve("pom.xml"))) {
            return false;
        }
        try {
            String said = String.join(
                    "\n",
                    Child.run(folder, PATIENCE, tool("mvn", ".cmd", "-B -v").toArray(String[]::new)));
            Matcher version = Pattern.compile("Java version: (\\d{1,3})").matcher(said);
            return version.find() && Integer.parseInt(version.group(1)) >= 23;
        } catch (Child.Lost broken) {
            // The build will say what is wrong.
            return false;
        }
    }

    private List<String> mavenArguments() {
        if (isResolvent()) {
            return List.of("-Dquick", "-pl", "solver-bench", "-am", "package");
        }
        Stream<String> processing =
                Stream.of("-Dmaven.compiler.proc=full").filter(flag -> mayLackAnnotationProcessing());
        return Stream.concat(processing, new MavenPlan(this).arguments().stream())
                .toList();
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

    List<Path> benchmarkSources() {
        return files(".*/src/.*\\.(java|kt|scala|groovy)").stream()
                .filter(file -> holds(file, "(?s)org\\.openjdk\\.jmh\\.annotations.*Benchmark\\b"))
                .toList();
    }

    /** Whether a file whose path matches one pattern holds the other. */
    boolean mentions(String path, String text) {
        return files(path).stream().anyMatch(file -> file.startsWith(folder) && holds(file, text));
    }

    private static boolean holds(Path file, String text) {
        return Pattern.compile(text)
                .matcher(Documents.text(file, Encoding.ANY_BYTES))
                .find();
    }

    /** A file's path from the top, with a slash before each name. */
    String nameOf(Path file) {
        return "/" + top.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** The repository's files whose {@linkplain #nameOf names} match. */
    List<Path> files(String pattern) {
        Pattern wanted = Pattern.compile(pattern);
        try (Stream<Path> all = Files.walk(top)) {
            return all.filter(file -> wanted.matcher(nameOf(file)).matches() && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
    }
}
