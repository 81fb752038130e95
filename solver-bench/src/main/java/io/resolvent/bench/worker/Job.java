package io.resolvent.bench.worker;

/**
 * One solve for the {@link Worker}.
 *
 * @param evaluations the most evaluations of F that it may use; for the clock, the iterations to take
 */
public record Job(
        String problem, String size, long seed, String method, long evaluations, double seconds, Detail detail) {
    /** What to bring back besides the counts. */
    public enum Detail {
        NONE,
        CURVE,
        /** The curve's seconds alone, from a warm JVM. */
        CLOCK,
        SOLUTION,
        ALLOCATION,
        PROOF_ONLY
    }
}
