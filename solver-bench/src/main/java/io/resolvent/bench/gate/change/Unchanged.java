package io.resolvent.bench.gate.change;

import io.resolvent.bench.gate.guest.Tracer;
import io.resolvent.bench.gate.time.BuildSampler;
import io.resolvent.bench.gate.time.Sampler;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Scratch;
import io.resolvent.internal.WrongInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Finds the benchmarks that load the same bytes in two builds. Each is run in the candidate, for longer than a sample would
 * run it, and what it looks for is noted. If all that is alike in the baseline, it does the same there. In any doubt a
 * benchmark counts as changed.
 */
public final class Unchanged {
    /** A sample gives each side about a second. */
    private static final Duration WATCHED = Duration.ofMillis(1500);

    private Unchanged() {}

    /** Those of the candidate's benchmarks that a difference leaves alone, as far as can be seen in so many seconds. */
    public static Set<String> among(List<String> ids, Difference difference, BuildSampler sampler, double seconds) {
        List<String> possible =
                ids.stream().filter(id -> !difference.redeclares(id)).toList();
        if (difference.names().isEmpty()) {
            return Set.copyOf(possible);
        }
        long deadline = System.nanoTime() + (long) (1e9 * seconds);
        Map<String, Set<String>> touched = new ConcurrentHashMap<>();
        possible.parallelStream().forEach(id -> {
            if (System.nanoTime() < deadline) {
                lookedFor(sampler, id).ifPresent(names -> touched.put(id, difference.among(names)));
            }
        });
        // A resource can be read without asking the class loader, so one that nobody asked for may be anybody's.
        boolean allAccountedFor = difference.names().stream()
                .allMatch(name ->
                        name.endsWith(".class") || touched.values().stream().anyMatch(names -> names.contains(name)));
        return touched.entrySet().stream()
                .filter(each -> allAccountedFor && each.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static Optional<Set<String>> lookedFor(BuildSampler sampler, String id) {
        try (Scratch scratch = new Scratch()) {
            Path trace = scratch.resolve("trace");
            sampler.runAlone(
                    false,
                    id,
                    List.of("-Djava.system.class.loader=" + Tracer.class.getName(), "-D" + Tracer.FILE + "=" + trace),
                    WATCHED);
            return Optional.of(new HashSet<>(Files.readAllLines(trace)));
        } catch (IOException | Child.Lost | Sampler.Failure | WrongInput unknown) {
            return Optional.empty();
        }
    }
}
