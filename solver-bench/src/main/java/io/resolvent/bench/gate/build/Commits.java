package io.resolvent.bench.gate.build;

import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Scratch;
import io.resolvent.bench.results.Recorded;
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

/** Builds a repository's commits apart from the user's checkout, each as the candidate is built. */
public final class Commits {
    private final Repository repository;
    private final Project project;
    private final Baselines.Request request;
    private final Build candidate;
    private final boolean candidateWasBuilt;
    private final Consumer<String> log;
    private final String baseline;

    Commits(
            Repository repository,
            Project project,
            Baselines.Request request,
            Build candidate,
            boolean candidateWasBuilt,
            Consumer<String> log) {
        this.candidateWasBuilt = candidateWasBuilt;
        this.repository = repository;
        this.project = project;
        this.request = request;
        this.candidate = candidate;
        this.log = log;
        baseline = repository.commit(request.baseline());
    }

    public String baseline() {
        return baseline;
    }

    /** Those after the baseline up to HEAD, oldest first. A merge stands for its whole branch. */
    public List<String> sinceBaseline() {
        return repository.between(baseline, "HEAD");
    }

    /** The commits that a merge brought in, oldest first; none for any other commit. */
    public List<String> mergedBy(String commit) {
        List<String> parents = repository.parents(commit);
        return parents.size() == 2 ? repository.between(parents.get(0), parents.get(1)) : List.of();
    }

    /** Whether the candidate is known to be HEAD, with nothing changed since. */
    public boolean candidateIsHead() {
        return (request.candidate() == null || candidateWasBuilt) && repository.isClean();
    }

    /** Its brief name and its subject. */
    public String describe(String commit) {
        return Recorded.brief(commit) + " (" + repository.subject(commit) + ")";
    }

    public Build build(String commit, String role) {
        Path top = repository.top();
        Path tree = built(commit, role + " " + Recorded.brief(commit));
        Path expected = candidate.jar().startsWith(top) ? tree.resolve(top.relativize(candidate.jar())) : null;
        Build own = new BuildOutput(
                        new Project(tree.resolve(top.relativize(project.folder())), project.command()), expected, 0)
                .build(line -> {});
        // Settings that the candidate's build was not asked for would make the two sides differ.
        Build alike = candidateWasBuilt ? own : new Build(own.jar(), own.libraries(), List.of());
        // What the candidate takes from the repository, a commit takes from its own build.
        return alike.withLibraries(
                request.baselineClassPath() != null && commit.equals(baseline)
                        ? Build.of(tree, request.baselineClassPath()).libraries()
                        : Build.of(tree, request.classPath()).libraries().stream()
                                .map(entry -> counterpart(entry, tree))
                                .toList());
    }

    /** The commit's own copy of a library. Its name may hold another version. */
    private String counterpart(String entry, Path tree) {
        Path top = repository.top();
        String star = entry.endsWith("*") ? File.separator + "*" : "";
        Path own = Path.of(star.isEmpty() ? entry : entry.substring(0, entry.length() - 1))
                .normalize();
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
                versions.isEmpty() && !isAnOutput(top.relativize(own)),
                "the baseline's build has no " + top.relativize(own)
                        + "; name its own libraries with --baseline-classpath");
        log.accept("warning: the baseline has no " + top.relativize(own)
                + ", so both sides use the candidate's, and a change in it is not measured");
        return own + star;
    }

    /** Whether a path in the repository lies where Maven or Gradle puts what it builds. */
    static boolean isAnOutput(Path within) {
        return within.toString().matches("(.*[/\\\\])?(target|build)([/\\\\].*)?");
    }

    private static String withoutVersion(File file) {
        return file.getName().replaceAll("-\\d+(\\.\\d+)*(-(SNAPSHOT|RC\\d*|M\\d+))?", "");
    }

    /** The commit's whole tree is kept, since a thin jar needs the files around it. */
    private Path built(String commit, String what) {
        Path within = repository.top().relativize(project.folder());
        Path cache = Cache.folder();
        Path kept = cache.resolve(commit + "-java" + Runtime.version().feature() + "-v2-"
                + Integer.toHexString(Objects.hash(within.toString(), project.command())));
        if (Files.exists(kept)
                && TestClasses.haveTheirLibraries(new Project(kept.resolve(within), project.command()))) {
            return kept;
        }
        try (Scratch scratch = new Scratch(cache)) {
            if (Files.exists(kept)) {
                Files.move(kept, scratch.resolve("old"), StandardCopyOption.ATOMIC_MOVE);
            }
            Path tree = scratch.resolve("tree");
            repository.checkOut(commit, tree);
            Require.that(Files.isDirectory(tree.resolve(within)), what + " has no folder " + within);
            new Project(tree.resolve(within), project.command()).build(what, log);
            return Files.move(tree, kept, StandardCopyOption.ATOMIC_MOVE);
        } catch (Child.Lost | IOException e) {
            // Another shard may have finished first.
            Require.that(Files.exists(kept), what + " cannot be checked out: " + e.getMessage());
            return kept;
        }
    }
}
