package io.resolvent.bench.study.plan;

import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.study.ParameterSource;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tuned parameters that {@code tune} writes and {@code run} reads. */
public record Tuned(int version, List<Choice> choices) {
    public static final int VERSION = 1;
    public static final String NAME = "tuned.json";

    /**
     * The best setting and the best twin found on one size; they are the same if the best has no inertia. Steps are
     * relative to L, so they serve all sizes.
     */
    public record Choice(
            String problem, String size, ParameterSource tier, Setting method, Setting twin, int candidates) {}

    /** Reads a file, or else the copy in the jar. */
    public static Tuned load(@Nullable Path file) {
        return Documents.readOrShipped(file, NAME, Tuned.class, VERSION);
    }
}
