package io.resolvent.bench.gate.work;

import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.worker.Ending;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The committed work of each case, keyed by {@code family size method}. */
public record WorkBaseline(int version, Map<String, Work> cases) {
    public static final int VERSION = 1;
    public static final String NAME = "work-baseline.json";

    /** Where the jar's copy comes from, seen from the root of the project. */
    public static final Path SOURCE = Path.of("solver-bench/src/main/resources", NAME);

    /** Reads a file, or else the copy in the jar. */
    public static WorkBaseline load(@Nullable Path file) {
        return Documents.readOrShipped(file, NAME, WorkBaseline.class, VERSION);
    }

    /**
     * The greatest counts over the scalar path and every vector width, summed over the seeds.
     *
     * @param bytes allocated per iteration, or −1 where the method may allocate
     */
    public record Work(Ending status, long iterations, long evaluations, double bytes) {
        Work max(Work other) {
            return new Work(
                    status == Ending.CONVERGED ? other.status : status,
                    Math.max(iterations, other.iterations),
                    Math.max(evaluations, other.evaluations),
                    bytes);
        }
    }
}
