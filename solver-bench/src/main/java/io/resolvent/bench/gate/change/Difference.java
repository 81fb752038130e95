package io.resolvent.bench.gate.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.support.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The classes and resources in which two builds differ. */
public final class Difference {
    /** These record when and from what a jar was built, and differ between any two builds. */
    private static final Pattern STAMP = Pattern.compile("META-INF/(MANIFEST\\.MF|maven/.*)");

    /** JMH's two lists, whose lines about one benchmark say nothing of the others. */
    private static final List<String> LISTS = List.of(Build.BENCHMARKS, "META-INF/CompilerHints");

    private final Contents before;
    private final Contents after;
    private final NavigableSet<String> names;
    private final Set<String> declarations;
    private final boolean affectsAll;

    public Difference(Build baseline, Build candidate) {
        before = new Contents(baseline);
        after = new Contents(candidate);
        names = Stream.concat(before.names().stream(), after.names().stream())
                .filter(name -> !STAMP.matcher(name).matches() && !LISTS.contains(name) && differs(name))
                .collect(Collectors.toCollection(TreeSet::new));
        declarations = changedLines(LISTS.get(0));
        affectsAll = !baseline.options().equals(candidate.options())
                || changedLines(LISTS.get(1)).stream().anyMatch(hint -> !hint.contains("_jmh"));
    }

    private boolean differs(String name) {
        Function<Contents, List<ByteBuffer>> code =
                side -> side.read(name).stream().map(Bytecode::stripped).toList();
        return !before.digests(name).equals(after.digests(name))
                && (!name.endsWith(".class") || !code.apply(before).equals(code.apply(after)));
    }

    /**
     * Those of the changed sources whose change the candidate may lack. Their classes are the same on both sides, and are not
     * those that were compiled from them: a library has come from somewhere else.
     */
    public List<Path> lacking(List<Path> changedSources, List<Path> compiled) {
        Map<String, List<String>> loaded = after.names().stream()
                .filter(name -> name.endsWith(".class"))
                .collect(Collectors.groupingBy(Difference::sourceOf));
        return changedSources.stream()
                .filter(source -> {
                    List<String> sameName = loaded.getOrDefault(String.valueOf(source.getFileName()), List.of());
                    List<String> classes = sameName.stream()
                            .filter(name -> isInPackage(source, name))
                            .toList();
                    return classes.stream().noneMatch(names::contains)
                            && !classes.stream().allMatch(name -> isAmong(name, compiled));
                })
                .toList();
    }

    private static String sourceOf(String classFile) {
        return classFile.replaceFirst(".*/", "").replaceFirst("[$.].*", "") + ".java";
    }

    /** A source may lie in its package's folder, or with no such folders directly under src. A shaded class keeps only the end of its package. */
    private static boolean isInPackage(Path source, String classFile) {
        String folder =
                String.valueOf(source.toAbsolutePath().resolveSibling("").getFileName());
        return ("/" + classFile).matches("(?s).*/" + Pattern.quote(folder) + "/[^/]*")
                || List.of("src", "java").contains(folder);
    }

    private boolean isAmong(String name, List<Path> compiled) {
        ByteBuffer loaded = Bytecode.stripped(after.read(name).get(0));
        return compiled.stream().filter(file -> file.endsWith(name)).anyMatch(file -> {
            try {
                return Bytecode.stripped(Files.readAllBytes(file)).equals(loaded);
            } catch (IOException e) {
                throw InputException.of(file, e);
            }
        });
    }

    private Set<String> changedLines(String name) {
        Function<Contents, Set<String>> lines = side -> side.read(name).stream()
                .flatMap(bytes -> new String(bytes, UTF_8).lines())
                .collect(Collectors.toSet());
        Set<String> old = lines.apply(before);
        Set<String> now = lines.apply(after);
        return Stream.concat(old.stream(), now.stream())
                .filter(line -> old.contains(line) != now.contains(line))
                .collect(Collectors.toSet());
    }

    Set<String> names() {
        return names;
    }

    /** Whether a benchmark's annotations or the build's settings differ, so that it changes whatever it loads. */
    boolean redeclares(String id) {
        List<String> parts = List.of(id.split(" ", 2)[0].split("\\.", -1));
        List<String> classAndMethod = parts.subList(Math.max(0, parts.size() - 2), parts.size());
        return affectsAll
                || declarations.stream()
                        .anyMatch(line -> classAndMethod.stream().allMatch(line::contains));
    }

    /** Those of the differing entries that were looked for, by their own names or their folders'. */
    Set<String> among(Set<String> lookedFor) {
        return lookedFor.stream()
                .flatMap(name -> {
                    String folder = name.isEmpty() || name.endsWith("/") ? name : name + "/";
                    return Stream.concat(
                            Stream.of(name).filter(names::contains),
                            names.subSet(folder, folder + Character.MAX_VALUE).stream());
                })
                .collect(Collectors.toSet());
    }

    /** The methods whose bytecode differs, each as {@code package.Class.method}. */
    public Set<String> methods() {
        Set<String> changed = new TreeSet<>();
        for (String name : names) {
            if (name.endsWith(".class")) {
                Map<String, String> old = Bytecode.byMethod(before.read(name));
                Map<String, String> now = Bytecode.byMethod(after.read(name));
                Stream.concat(old.keySet().stream(), now.keySet().stream())
                        .filter(method -> !Objects.equals(old.get(method), now.get(method)))
                        .forEach(changed::add);
            }
        }
        return changed;
    }
}
