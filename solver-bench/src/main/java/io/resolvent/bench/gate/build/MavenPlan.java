package io.resolvent.bench.gate.build;

import io.resolvent.bench.support.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Finds from the sources how Maven is to build a project's benchmarks. They may be in its tests, in a module that only a
 * profile adds, or in a project beside their library, which must then be built with them and not taken from a repository.
 */
final class MavenPlan {
    /** Written into the gate's own copy of the sources. */
    private static final String REACTOR = "resolvent-reactor.xml";

    private final Project project;
    private final List<Pom> poms;
    private final List<Path> sources;

    /** The modules that hold the benchmarks. */
    private final List<Pom> holders;

    MavenPlan(Project project) {
        this.project = project;
        poms = project.files("(?!.*/(src|target)/).*/pom\\.xml").stream()
                .flatMap(file -> Pom.read(file).stream())
                .toList();
        List<Path> near = Choices.preferring(project.benchmarkSources(), source -> source.startsWith(project.folder()));
        List<Path> built = Choices.preferring(
                near, source -> moduleOf(source).filter(this::isBuiltByDefault).isPresent());
        sources = Choices.preferring(built, source -> !isATest(source));
        holders = sources.stream()
                .flatMap(source -> moduleOf(source).stream())
                .distinct()
                .toList();
    }

    private boolean isATest(Path source) {
        return project.nameOf(source).contains("/src/test/");
    }

    private Optional<Pom> moduleOf(Path source) {
        Path module = Project.moduleOf(source, project.top());
        return poms.stream().filter(pom -> pom.folder().equals(module)).findFirst();
    }

    /** A module, the one that lists it, and so on. */
    private List<Pom> chain(Pom module) {
        List<Pom> chain = new ArrayList<>(List.of(module));
        for (int i = 0; i < chain.size(); i++) {
            Path listed = chain.get(i).file();
            poms.stream()
                    .filter(pom -> pom.modules().containsKey(listed) && !chain.contains(pom))
                    .findFirst()
                    .ifPresent(chain::add);
        }
        return chain;
    }

    private Pom root(Pom module) {
        List<Pom> chain = chain(module);
        return chain.get(chain.size() - 1);
    }

    private Stream<String> profilesThatAdd(Pom module) {
        List<Pom> chain = chain(module);
        return IntStream.range(1, chain.size())
                .mapToObj(i ->
                        chain.get(i).modules().getOrDefault(chain.get(i - 1).file(), ""))
                .filter(profile -> !profile.isEmpty());
    }

    private boolean isBuiltByDefault(Pom module) {
        return root(module).folder().equals(project.folder())
                && profilesThatAdd(module).findAny().isEmpty();
    }

    /** The modules with benchmarks, and all of the repository's that they depend on. */
    private List<Pom> needed() {
        List<Pom> needed = new ArrayList<>(holders);
        for (int i = 0; i < needed.size(); i++) {
            for (String artifact : needed.get(i).needs()) {
                List<Pom> makers = poms.stream()
                        .filter(pom -> pom.artifact().equals(artifact))
                        .toList();
                Choices.preferring(makers, this::isBuiltByDefault).stream()
                        .limit(1)
                        .filter(pom -> !needed.contains(pom))
                        .forEach(needed::add);
            }
        }
        return needed;
    }

    /** What follows {@code mvn}. Where that makes no jar with all its libraries, it leaves {@link ClassFolders}. */
    List<String> arguments() {
        List<Pom> needed = needed();
        boolean isInTests = sources.stream().anyMatch(this::isATest);
        boolean isPlain = needed.stream().allMatch(this::isBuiltByDefault);
        boolean makesAJar = !isInTests
                && (project.needsAJar() || (isPlain && holders.stream().allMatch(Pom::packsItsLibraries)));
        List<String> arguments = new ArrayList<>();
        if (!isPlain) {
            arguments.addAll(
                    reactorOf(needed.stream().map(this::root).distinct().toList()));
            Collections.addAll(
                    arguments,
                    "-pl",
                    holders.stream().map(pom -> ":" + pom.artifact()).collect(Collectors.joining(",")),
                    "-am");
        }
        // A profile that brings JMH may also run it, but only after the tests are compiled.
        Stream<String> withJmh = makesAJar
                ? Stream.of()
                : holders.stream().flatMap(holder -> chain(holder).stream()).flatMap(pom -> pom.jmhProfiles().stream());
        // Apache Commons inherits most of this one from a parent that is not in its repository.
        Stream<String> inherited = Stream.of("benchmark")
                .filter(profile -> isInTests && project.mentions(".*/pom\\.xml", "<id>benchmark</id>"));
        Stream.of(needed.stream().flatMap(this::profilesThatAdd), withJmh, inherited)
                .flatMap(profiles -> profiles)
                .distinct()
                .forEach(profile -> arguments.add("-P" + profile));
        arguments.addAll(
                makesAJar ? List.of("-DskipTests", "-Dmaven.javadoc.skip=true", "package") : ClassFolders.GOALS);
        return arguments;
    }

    /** One reactor for several projects, so that each gets the others from their sources. */
    private List<String> reactorOf(List<Pom> roots) {
        Path file = roots.size() == 1 ? roots.get(0).file() : project.top().resolve(REACTOR);
        if (roots.size() > 1) {
            String modules = roots.stream()
                    .map(root -> "<module>"
                            + StringEscapeUtils.escapeXml10(
                                    project.nameOf(root.file()).substring(1)) + "</module>")
                    .collect(Collectors.joining());
            AtomicFile.write(
                    file,
                    "<project><modelVersion>4.0.0</modelVersion><groupId>io.resolvent</groupId><artifactId>reactor</artifactId><version>1</version><packaging>pom</packaging><modules>"
                            + modules + "</modules></project>");
        }
        return List.of("-f", project.folder().relativize(file).toString());
    }
}
