package io.resolvent.bench.gate.build;

import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Scratch;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Require;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns what the user named into two builds. */
public record Baselines(Build baseline, Build candidate) {
    /**
     * The options as given.
     *
     * @param baseline a jar or a git reference
     * @param candidate null for the running jar; in another project's repository, for what its sources build
     */
    public record Request(
            String baseline,
            @Nullable Path candidate,
            @Nullable String classPath,
            @Nullable String baselineClassPath,
            @Nullable String command) {}

    public static Baselines resolve(Request request, Consumer<String> log) {
        Build named = Build.of(request.candidate == null ? Child.ownJar() : request.candidate, request.classPath);
        if (Files.isRegularFile(Path.of(request.baseline))) {
            Require.that(
                    request.candidate != null
                            || Build.of(Path.of(request.baseline), null).holds("io/resolvent/solve/Solver.class"),
                    request.baseline + " is another project's jar, so name its new build with --candidate");
            return new Baselines(
                    Build.of(
                            Path.of(request.baseline),
                            request.baselineClassPath != null ? request.baselineClassPath : request.classPath),
                    named);
        }
        Repository repository = Repository.around(request.baseline);
        String commit = repository.commit(request.baseline);
        Path top = repository.top();
        Path here = Path.of("").toAbsolutePath();
        Project project = request.command != null
                ? new Project(here, request.command)
                : Project.around(named.jar(), top)
                        .or(() -> Project.around(here, top))
                        .orElseThrow(
                                () -> new IllegalArgumentException(
                                        "no Maven or Gradle project is here; --build gives a command that builds the baseline"));
        Build candidate = named;
        // A named candidate is built too where the user's command is what makes it.
        if (request.candidate == null
                ? !project.isResolvent()
                : request.command != null && named.jar().startsWith(top)) {
            // Some file systems keep a file's time only to two seconds.
            long began = System.currentTimeMillis() - 2000;
            build(project, "the candidate", log);
            candidate = request.candidate == null ? new Build(project.jar(null, began), named.libraries()) : named;
        }
        Path tree = built(repository, commit, project, log);
        Project old = new Project(tree.resolve(top.relativize(project.folder())), project.command());
        // What the candidate takes from the repository, the baseline takes from its own build.
        List<String> libraries = request.baselineClassPath != null
                ? Build.of(tree, request.baselineClassPath).libraries()
                : candidate.libraries().stream()
                        .map(entry -> counterpart(entry, top, tree, log))
                        .toList();
        return new Baselines(
                new Build(
                        old.jar(
                                candidate.jar().startsWith(top) ? tree.resolve(top.relativize(candidate.jar())) : null,
                                0),
                        libraries),
                candidate);
    }

    /** The baseline's own copy of a library. Its name may hold another version. */
    private static String counterpart(String entry, Path top, Path tree, Consumer<String> log) {
        String star = entry.endsWith("*") ? File.separator + "*" : "";
        Path own = Path.of(entry.substring(0, entry.length() - star.length())).normalize();
        Path old = own.startsWith(top) ? tree.resolve(top.relativize(own)) : own;
        if (Files.exists(old) || !Files.exists(own)) {
            return old + star;
        }
        File[] beside =
                Objects.requireNonNullElse(old.resolveSibling("").toFile().listFiles(), new File[0]);
        List<File> versions = Arrays.stream(beside)
                .filter(file -> withoutVersion(file).equals(withoutVersion(old.toFile())))
                .toList();
        if (versions.size() == 1) {
            return versions.get(0) + star;
        }
        Require.that(
                versions.isEmpty() && !top.relativize(own).toString().matches("(.*[/\\\\])?(target|build)([/\\\\].*)?"),
                "the baseline's build has no " + top.relativize(own)
                        + "; name its own libraries with --baseline-classpath");
        log.accept("warning: the baseline has no " + top.relativize(own)
                + ", so both sides use the candidate's, and a change in it is not measured");
        return own + star;
    }

    private static String withoutVersion(File file) {
        return file.getName().replaceAll("-\\d+(\\.\\d+)*(-(SNAPSHOT|RC\\d*|M\\d+))?", "");
    }

    /** The commit's whole tree is kept, since a thin jar needs the files around it. */
    private static Path built(Repository repository, String commit, Project project, Consumer<String> log) {
        Path within = repository.top().relativize(project.folder());
        Path cache = AtomicFile.folder(cache());
        Path kept = cache.resolve(commit + "-java" + Runtime.version().feature() + "-"
                + Integer.toHexString(Objects.hash(within.toString(), project.command())));
        if (Files.exists(kept)) {
            return kept;
        }
        try (Scratch scratch = new Scratch(AtomicFile.writableFolder(cache))) {
            Path tree = scratch.resolve("tree");
            repository.checkOut(commit, tree);
            Require.that(
                    Files.isDirectory(tree.resolve(within)), "the baseline " + commit + " has no folder " + within);
            build(new Project(tree.resolve(within), project.command()), "the baseline " + commit, log);
            return Files.move(tree, kept, StandardCopyOption.ATOMIC_MOVE);
        } catch (Child.Lost | IOException e) {
            // Another shard may have finished first.
            Require.that(Files.exists(kept), "the baseline " + commit + " cannot be checked out: " + e.getMessage());
            return kept;
        }
    }

    private static void build(Project project, String what, Consumer<String> log) {
        log.accept("Building " + what);
        try {
            project.build();
        } catch (Child.Lost e) {
            throw new IllegalArgumentException(what + " does not build: " + e.getMessage(), e);
        }
    }

    /** By the XDG specification, an empty or relative value counts as none. */
    private static Path cache() {
        Path given = Path.of(System.getenv().getOrDefault("XDG_CACHE_HOME", ""));
        return (given.isAbsolute()
                        ? given
                        : Path.of(System.getProperty("user.home"), ".cache").toAbsolutePath())
                .resolve("resolvent");
    }
}
