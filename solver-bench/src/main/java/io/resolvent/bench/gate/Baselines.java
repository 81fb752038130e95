package io.resolvent.bench.gate;

import io.resolvent.bench.data.AtomicFile;
import io.resolvent.bench.data.InputException;
import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.jvm.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns a jar's path or a git reference into a benchmark jar. */
public final class Baselines {
    private static final Duration PATIENCE = Duration.ofMinutes(20);

    private Baselines() {}

    public static Path resolve(String jarOrReference, Consumer<String> log) {
        Path given = Path.of(jarOrReference);
        if (Files.isRegularFile(given)) {
            return given.toAbsolutePath();
        }
        String commit;
        Path repository;
        try {
            commit = git(Path.of("."), "rev-parse", "--verify", "--end-of-options", jarOrReference + "^{commit}");
            repository =
                    Path.of(git(Path.of("."), "rev-parse", "--git-common-dir")).toAbsolutePath();
        } catch (Child.Lost e) {
            throw new IllegalArgumentException("the baseline " + InputException.quote(jarOrReference)
                    + " is neither a file nor a commit of a git repository here");
        }
        String home = System.getenv()
                .getOrDefault(
                        "XDG_CACHE_HOME",
                        Path.of(System.getProperty("user.home"), ".cache").toString());
        Path cached = AtomicFile.folder(Path.of(home, "resolvent"))
                .resolve(commit + "-java" + Runtime.version().feature() + ".jar");
        if (!Files.exists(cached)) {
            log.accept("Building the baseline " + commit);
            build(repository, commit, cached);
        }
        return cached.toAbsolutePath();
    }

    /** A clone that borrows the objects leaves no trace in the user's repository, as a linked work tree would. */
    private static void build(Path repository, String commit, Path cached) {
        try (Scratch scratch = new Scratch();
                AtomicFile jar = new AtomicFile(cached)) {
            Path tree = scratch.resolve("tree");
            git(Path.of("."), "init", "--quiet", tree.toString());
            Files.writeString(tree.resolve(".git/objects/info/alternates"), repository.resolve("objects") + "\n");
            git(tree, "checkout", "--quiet", "--detach", commit);
            Child.run(tree, PATIENCE, "mvn", "-B", "-q", "-Dquick", "-pl", "solver-bench", "-am", "package");
            jar.append(Files.readAllBytes(tree.resolve("solver-bench/target/benchmarks.jar")));
            jar.commit();
        } catch (Child.Lost | IOException e) {
            throw new IllegalArgumentException("the baseline " + commit + " does not build: " + e.getMessage(), e);
        }
    }

    private static String git(Path directory, String... arguments) {
        return String.join(
                "",
                Child.run(
                        directory,
                        PATIENCE,
                        Stream.concat(Stream.of("git"), Arrays.stream(arguments))
                                .toArray(String[]::new)));
    }
}
