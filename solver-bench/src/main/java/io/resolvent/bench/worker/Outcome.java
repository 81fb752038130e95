package io.resolvent.bench.worker;

/**
 * How a {@link Job} ended.
 *
 * @param status a solver status, or not-applicable, wrong-answer, threw or never-returned
 * @param detail the curve as triples (iteration, evaluations, certificate), the solution, or the bytes per iteration
 */
public record Outcome(
        long seed,
        String status,
        String message,
        boolean proved,
        int iterations,
        long evaluations,
        double seconds,
        double[] detail) {
    public static final String NOT_APPLICABLE = "not-applicable";

    public static Outcome failed(long seed, String status, String message) {
        return new Outcome(seed, status, message, false, 0, 0, 0, new double[0]);
    }

    public boolean converged() {
        return status.equals("converged");
    }

    public boolean ranOut() {
        return status.endsWith("-limit");
    }

    public boolean applies() {
        return !status.equals(NOT_APPLICABLE);
    }

    /** Whether the code itself failed, so that other seeds are not worth trying. */
    public boolean broke() {
        return status.equals("threw") || status.equals("never-returned");
    }
}
