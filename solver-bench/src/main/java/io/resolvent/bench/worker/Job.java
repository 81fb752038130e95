package io.resolvent.bench.worker;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Setting;

/**
 * One solve for the {@link Worker}.
 *
 * @param evaluations the most evaluations of F that it may use
 */
public record Job(Case on, Setting setting, long seed, long evaluations, double seconds, Detail detail) {
    /** What to bring back. */
    public enum Detail {
        /** Only whether the method applies, and is proved. */
        PROOF_ONLY,
        /** The exact counts, without the search for a proof, which a tuner does not need. */
        COST,
        /** The exact counts. The next two add to them. */
        COUNTS,
        CURVE,
        SOLUTION,
        /** The counts of the library's own solve, with its stopping tests. The next adds to them. */
        WHOLE_WORK,
        ALLOCATION
    }
}
