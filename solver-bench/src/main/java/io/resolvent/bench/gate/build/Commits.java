package io.resolvent.bench.gate.build;

import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Scratch;
import io.resolvent.bench.results.Recorded;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds a repository's commits and its working tree alike, each in a clean copy apart from the user's checkout. */
public final class Commits implements AutoCloseable {
    private final Repository repository;
    private final Project project;
    private final Baselines.Request request;
    private final Consumer<String> log;
    private final String baseline;

    /** Where in a copy the benchmarks should be, if that is known. */
    private @Nullable Path place;

    /** Holds the working tree's copy, once that has been built. */
    private @Nullable Scratch copy;

    Commits(Repository repository, Project project, Baselines.Request request, Consumer<String> log) {
        this.repository = repository;
        this.project = project;
        this.request = request;
        this.log = log;
        Optional<String> base = repository.mergeBaseWith(request.baseline());
        base.ifPresent(commit -> log.accept(
                request.baseline() + " has moved on, so the baseline is " + describe(commit) + ", where HEAD left it"));
        baseline = base.orElseGet(() -> repository.commit(request.baseline()));
        place = request.placeOfCandidate(repository.top()).orElse(null);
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
        return copy != null && repository.isClean();
    }

    /** Its brief name and its subject. */
    public String describe(String commit) {
        return Recorded.brief(commit) + " (" + repository.subject(commit) + ")";
    }

    /** The Java sources outside the tests that are not as in the baseline. */
    public List<Path> changedSources() {
        return repository.changedSince(baseline).stream()
                .filter(file -> project.nameOf(repository.top().resolve(file)).matches("(?!.*/src/test/).*\\.java"))
                .toList();
    }

    /** The files of classes that the candidate's build has made; none if the gate did not build it. */
    public List<Path> compiledClasses() {
        return copy == null ? List.of() : project.in(copy.resolve("tree")).files(".*\\.class");
    }

    /** It is built anew each time, so that nothing of an earlier build can get into it. */
    Build buildWorkingTree() {
        copy = new Scratch(Cache.folder());
        Path tree = copy.resolve("tree");
        try {
            repository.copyWorkingTree(tree);
            Files.createDirectories(project.in(tree).folder());
        } catch (Child.Lost | IOException e) {
            throw new WrongInput("the working tree cannot be copied: " + e.getMessage(), e);
        }
        project.in(tree).build("the candidate", log);
        Build build = found(tree, log);
        place = tree.relativize(build.jar());
        return build.withLibraries(libraries(tree, "the candidate"));
    }

    public Build build(String commit, String role) {
        Path tree = built(commit, role + " " + Recorded.brief(commit));
        Build own = found(tree, line -> {});
        // Settings that the candidate's build was not asked for would make the two sides differ.
        Build alike = copy != null ? own : new Build(own.jar(), own.libraries(), List.of());
        return alike.withLibraries(
                request.baselineClassPath() != null && commit.equals(baseline)
                        ? Build.of(tree, request.baselineClassPath()).libraries()
                        : libraries(tree, role));
    }

    private Build found(Path tree, Consumer<String> told) {
        Build build = new BuildOutput(project.in(tree), place == null ? null : tree.resolve(place)).build(told);
        return request.hasAPattern() ? build.withoutPatterns() : build;
    }

    /** What the class path takes from the repository, each side takes from its own build. */
    private List<String> libraries(Path tree, String role) {
        return Build.of(tree, request.classPath()).libraries().stream()
                .map(entry -> counterpart(entry, tree, role))
                .toList();
    }

    /** A copy's own version of a library. Its name may hold another version. */
    private String counterpart(String entry, Path tree, String role) {
        Path top = repository.top();
        String star = entry.endsWith("*") ? File.separator + "*" : "";
        Path named = Path.of(star.isEmpty() ? entry : entry.substring(0, entry.length() - 1))
                .normalize();
        Path own = named.startsWith(top) ? tree.resolve(top.relativize(named)) : named;
        if (own.equals(named) || Files.exists(own)) {
            return own + star;
        }
        File[] beside =
                Objects.requireNonNullElse(own.resolveSibling("").toFile().listFiles(), new File[0]);
        List<File> versions = Arrays.stream(beside)
                .filter(file -> withoutVersion(file).equals(withoutVersion(own.toFile())))
                .toList();
        if (versions.size() == 1) {
            return versions.get(0) + star;
        }
        Require.that(
                versions.isEmpty() && !Project.isAnOutput(top.relativize(named)),
                role + "'s build has no " + top.relativize(named)
                        + "; name the baseline's own libraries with --baseline-classpath");
        log.accept(role + " has no " + top.relativize(named) + " of its own, and takes that of your checkout");
        return named + star;
    }

    private static String withoutVersion(File file) {
        return file.getName().replaceAll("-\\d+(\\.\\d+)*(-(SNAPSHOT|RC\\d*|M\\d+))?", "");
    }

    /** The commit's whole tree is kept, since a thin jar needs the files around it. */
    private Path built(String commit, String what) {
        Path within = repository.top().relativize(project.folder());
        Path cache = Cache.folder();
        int how = Objects.hash(within.toString(), project.command(), project.needsAJar(), System.getenv("JAVA_HOME"));
        Path kept = cache.resolve(commit + "-java" + Runtime.version().feature() + "-v3-" + Integer.toHexString(how));
        if (Files.exists(kept) && ClassFolders.haveTheirLibraries(project.in(kept))) {
            return kept;
        }
        try (Scratch scratch = new Scratch(cache)) {
            if (Files.exists(kept)) {
                Files.move(kept, scratch.resolve("old"), StandardCopyOption.ATOMIC_MOVE);
            }
            Path tree = scratch.resolve("tree");
            repository.checkOut(commit, tree);
            Require.that(Files.isDirectory(tree.resolve(within)), what + " has no folder " + within);
            project.in(tree).build(what, log);
            return Files.move(tree, kept, StandardCopyOption.ATOMIC_MOVE);
        } catch (Child.Lost | IOException e) {
            // Another shard may have finished first.
            Require.that(Files.exists(kept), what + " cannot be checked out: " + e.getMessage());
            return kept;
        }
    }

    @Override
    public void close() {
        if (copy != null) {
            copy.close();
        }
    }
}
