package io.resolvent.tests.gate;

import io.resolvent.bench.process.Child;
import io.resolvent.bench.support.Json;
import io.resolvent.tests.QuickJvm;
import io.resolvent.tests.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A git repository with JMH benchmarks, in a test's folder. Unless a test gives it a build file, a script builds it in a second. */
final class ScratchProject {
    static final String BUILD = "sh make";

    final Path root;
    private final Path folder;

    ScratchProject(Path folder) throws IOException {
        this.folder = folder;
        root = Files.createDirectories(folder.resolve("project"));
        git("init", "-q");
        write(".gitignore", "target\nbuild\n.gradle\n");
    }

    /** A class of benchmarks in the package p. */
    static String benchmarks(String members) {
        return "package p; import org.openjdk.jmh.annotations.*; @State(Scope.Thread) @BenchmarkMode(Mode.AverageTime) public class B {"
                + members + "}";
    }

    private static String placeOf(Stream<String> classes) {
        return classes.map(name -> {
                    try {
                        return Path.of(Class.forName(name)
                                        .getProtectionDomain()
                                        .getCodeSource()
                                        .getLocation()
                                        .toURI())
                                .toString();
                    } catch (ClassNotFoundException | java.net.URISyntaxException e) {
                        throw new AssertionError(e);
                    }
                })
                .collect(Collectors.joining(File.pathSeparator));
    }

    static String jmh() {
        return placeOf(
                Stream.of("org.openjdk.jmh.Main", "joptsimple.OptionParser", "org.apache.commons.math3.util.FastMath"));
    }

    /** With the script, which makes a thin jar of what is in src, and the rules that tell the gate of it. */
    ScratchProject builtByScript(String members) throws IOException {
        write("make", """
                set -e
                rm -rf target && mkdir -p target/classes
                '%1$s/javac' -J-XX:TieredStopAtLevel=1 -cp '%2$s' -processor org.openjdk.jmh.generators.BenchmarkProcessor -d target/classes src/*.java
                cp src/*.txt target/classes 2>/dev/null || true
                '%1$s/jar' -J-XX:TieredStopAtLevel=1 cf target/benchmarks.jar -C target/classes .
                """.formatted(
                Path.of(Child.javaCommand()).getParent(),
                jmh() + File.pathSeparator + placeOf(Stream.of("org.openjdk.jmh.generators.BenchmarkProcessor"))));
        write(
                "gate-rules.json",
                Json.line(
                        Map.of("version", 2, "options", Map.of("build", BUILD, "classpath", jmh(), "threshold", 200))));
        return write("src/B.java", benchmarks(members));
    }

    ScratchProject write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), text);
        return this;
    }

    String git(String... arguments) {
        return Run.command(
                        folder,
                        Stream.concat(
                                        Stream.of(
                                                "git",
                                                "-C",
                                                root,
                                                "-c",
                                                "user.name=test",
                                                "-c",
                                                "user.email=test@localhost"),
                                        Stream.of(arguments))
                                .toArray())
                .exits(0)
                .out()
                .strip();
    }

    String commit(String subject) {
        git("add", "-A");
        git("commit", "-q", "--allow-empty", "-m", subject);
        return git("rev-parse", "HEAD");
    }

    /** The words that run a program in the project, with a cache of the test's own. */
    List<String> command(Object... words) {
        return Stream.concat(
                        Stream.of(
                                "env",
                                "XDG_CACHE_HOME=" + folder.resolve("cache"),
                                "MAVEN_OPTS=" + System.getenv().getOrDefault("MAVEN_OPTS", "")
                                        + " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                                "sh",
                                "-c",
                                "cd \"$0\" && exec \"$@\"",
                                root),
                        Stream.of(words))
                .map(String::valueOf)
                .toList();
    }

    Run run(Object... words) {
        return Run.command(folder, command(words).toArray());
    }

    Run check(Object... arguments) {
        return run(QuickJvm.jar(
                Stream.concat(Stream.of("check"), Stream.of(arguments)).toArray()));
    }

    /** The benchmarks of B that would be timed against HEAD, since they load something that has changed. */
    static List<String> timed(Run plan) {
        return Pattern.compile("(?m)^p\\.B\\.(.*?) \\(.*\\) +timed$")
                .matcher(plan.exits(0).out())
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    Run plan(Object... more) {
        return check(Stream.concat(Stream.of("--baseline", "HEAD", "--plan", "--changed-only"), Stream.of(more))
                .toArray());
    }
}
