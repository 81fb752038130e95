package io.resolvent.bench.gate.build;

import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Recorded;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns what the user named into two builds.
 *
 * @param commits null if the baseline is a jar
 */
public record Baselines(
        Build baseline, Build candidate, @Nullable Commits commits) {
    /** Some file systems keep a file's time only to two seconds. */
    private static final long COARSEST_MILLIS = 2000;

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
            @Nullable String command) {
        public boolean namesAJar() {
            return Files.isRegularFile(Path.of(baseline));
        }

        /** A named candidate is built too where the user's command is what makes it, or where it is a module's test classes. */
        boolean buildsCandidate(Path top) {
            return candidate != null
                    && candidate.toAbsolutePath().normalize().startsWith(top)
                    && (command != null || candidate.endsWith("test-classes"));
        }
    }

    public static Baselines resolve(Request request, Consumer<String> log) {
        Build named = Build.of(request.candidate == null ? Child.ownJar() : request.candidate, request.classPath);
        if (request.namesAJar()) {
            Build old = Build.of(
                    Path.of(request.baseline),
                    request.baselineClassPath != null ? request.baselineClassPath : request.classPath);
            Require.that(
                    request.candidate != null || old.holds("io/resolvent/solve/Solver.class"),
                    request.baseline + " is another project's jar, so name its new build with --candidate");
            if (request.command != null) {
                new Project(Path.of("").toAbsolutePath(), request.command).build("the candidate", log);
            }
            return new Baselines(old, named, null);
        }
        Repository repository = Repository.around(request.baseline);
        // An unknown reference is refused before anything is built.
        repository.commit(request.baseline);
        Project project = project(request, named, repository.top());
        Build candidate = named;
        boolean isStale = request.candidate != null
                && named.jar().startsWith(repository.top())
                && BuildOutput.isStale(project, named);
        boolean isBuilt = request.candidate == null
                ? !project.isResolvent()
                : request.buildsCandidate(repository.top())
                        || (isStale && Commits.isAnOutput(repository.top().relativize(named.jar())));
        if (isBuilt) {
            long began = System.currentTimeMillis() - COARSEST_MILLIS;
            project.build("the candidate", log);
            candidate = new BuildOutput(project, request.candidate == null ? null : named.jar(), began)
                    .build(log)
                    .withLibraries(named.libraries());
        } else if (request.candidate != null && named.jar().startsWith(repository.top())) {
            if (isStale) {
                log.accept("warning: " + request.candidate
                        + " is older than the sources, and is timed as it is; --build would build it");
            }
            GradleSettings.warnIfUnread(project, log);
        }
        Commits commits = new Commits(repository, project, request, candidate, isBuilt, log);
        return new Baselines(commits.build(commits.baseline(), "the baseline"), candidate, commits);
    }

    /** The gate's own jar says nothing of where the project is, unless that is Resolvent. */
    private static Project project(Request request, Build named, Path top) {
        Path here = Path.of("").toAbsolutePath();
        return request.command != null
                ? new Project(here, request.command)
                : Project.around(named.jar(), top)
                        .filter(project -> request.candidate != null || project.isResolvent())
                        .or(() -> Project.around(here, top))
                        .orElseThrow(
                                () -> new WrongInput(
                                        "no Maven or Gradle project is here; --build gives a command that builds the baseline"));
    }

    /** The commit that is checked out here, as a history records it. */
    public static Recorded head() {
        try {
            return Repository.around("HEAD").head();
        } catch (WrongInput | Child.Lost e) {
            throw new WrongInput("--record needs a git repository with a commit here, to say what was timed", e);
        }
    }
}
