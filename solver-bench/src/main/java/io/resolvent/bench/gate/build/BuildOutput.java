package io.resolvent.bench.gate.build;

import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the benchmarks that a project has built, in a copy that held nothing but its sources.
 *
 * @param expected where they should be, if that is known
 */
record BuildOutput(Project project, @Nullable Path expected) {
    Build build(Consumer<String> log) {
        List<Build> modules = ClassFolders.of(project);
        if (!modules.isEmpty()) {
            Path chosen = only(modules.stream().map(Build::jar).toList());
            return modules.stream()
                    .filter(module -> module.jar().equals(chosen))
                    .findFirst()
                    .orElseThrow();
        }
        Path jar = expected != null && Files.exists(expected) ? expected : only(jars());
        return new Build(jar, List.of(), GradleSettings.of(project, jar, log));
    }

    /** A repository may hold jars of its own, and the gate's among them. */
    private List<Path> jars() {
        List<Path> all =
                project.files(".*\\.jar").stream().filter(Build::isAJmhJar).toList();
        List<Path> made =
                Choices.preferring(all, jar -> Project.isAnOutput(project.top().relativize(jar)));
        List<Path> theirs =
                made.stream().filter(jar -> !Build.of(jar, null).isResolvent()).toList();
        return project.isResolvent() || (theirs.isEmpty() && project.command() != null) ? made : theirs;
    }

    /** The largest in the expected folder, since a name may hold a version and a thin twin may lie beside it. */
    private Path only(List<Path> found) {
        if (found.isEmpty()) {
            throw new WrongInput("the build made no JMH benchmarks" + advice());
        }
        List<Path> near = Choices.preferring(
                found, jar -> expected != null && Objects.equals(jar.getParent(), expected.getParent()));
        List<Path> chosen = Choices.preferring(near, jar -> jar.startsWith(project.folder()));
        Require.that(
                chosen.stream().map(Path::getParent).distinct().count() == 1,
                "the build made several JMH jars, so name one with --candidate: "
                        + chosen.stream().map(project.folder()::relativize).toList());
        return Collections.max(
                chosen, Comparator.comparingLong(jar -> jar.toFile().length()));
    }

    private String advice() {
        Path source = project.benchmarkSources().stream().findFirst().orElse(null);
        if (source == null) {
            return ", and no source holds @Benchmark";
        }
        Path module = project.folder().relativize(Project.moduleOf(source, project.top()));
        String task = module.toString().isEmpty() ? "" : ":" + module.toString().replace(File.separatorChar, ':') + ":";
        String example = Files.exists(project.folder().resolve(module).resolve("pom.xml"))
                ? "mvn -f " + module.resolve("pom.xml") + " -DskipTests package"
                : "gradle " + task + "jmhJar";
        return ", though " + project.folder().relativize(source)
                + " holds some. Its build must run JMH's annotation processor; if another command does, give it as in --build '"
                + example + "'"
                + (project.mayLackAnnotationProcessing()
                        ? ". Since JDK 23, that processor runs only if asked to, which maven-compiler-plugin can do from version 3.13 on: use that, or name jmh-generator-annprocess under its annotationProcessorPaths"
                        : "");
    }
}
