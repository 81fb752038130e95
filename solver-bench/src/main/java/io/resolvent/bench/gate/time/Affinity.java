package io.resolvent.bench.gate.time;

import io.resolvent.bench.process.Child;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Pins processes to cores with taskset, where there is one. */
final class Affinity {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final List<String> cores = allowedCores();

    List<String> warnings() {
        return cores.isEmpty()
                ? List.of("taskset is not available, so the JVMs ran unpinned and the intervals are wider")
                : List.of();
    }

    /** Cores differ in what else they carry, so a pair shares one, and the next pair another. */
    void share(int pair, long... pids) {
        for (int i = 0; i < pids.length && !cores.isEmpty(); i++) {
            pin(pids[i], cores.get(pair % cores.size()));
        }
    }

    void release(long... pids) {
        for (int i = 0; i < pids.length && !cores.isEmpty(); i++) {
            pin(pids[i], String.join(",", cores));
        }
    }

    /** The cores that this process may use; empty if pinning is not possible. */
    private static List<String> allowedCores() {
        try {
            String pid = Long.toString(ProcessHandle.current().pid());
            String answer = String.join("", Child.run(Path.of("."), PATIENCE, "taskset", "-cp", pid));
            return Pattern.compile("(\\d+)(?:-(\\d+))?")
                    .matcher(answer.substring(answer.lastIndexOf(':') + 1))
                    .results()
                    .flatMap(range -> IntStream.rangeClosed(
                                    Integer.parseInt(range.group(1)),
                                    Integer.parseInt(range.group(range.group(2) == null ? 1 : 2)))
                            .mapToObj(Integer::toString))
                    .toList();
        } catch (Child.Lost missing) {
            return List.of();
        }
    }

    private static void pin(long pid, String cores) {
        for (int attempt = 0; attempt < 3; attempt++) {
            try {
                Child.run(Path.of("."), PATIENCE, "taskset", "-acp", cores, Long.toString(pid));
                return;
            } catch (Child.Lost threadEnded) {
                // It fails if a thread ends meanwhile. Unpinned slices only widen the interval.
            }
        }
    }
}
