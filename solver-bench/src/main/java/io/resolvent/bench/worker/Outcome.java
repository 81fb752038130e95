package io.resolvent.bench.worker;

import java.util.List;
import java.util.Map;

/**
 * How a {@link Job} ended.
 *
 * @param status a solver status, or not-applicable, evaluation-limit, cut-off, wrong-answer, threw or never-returned
 * @param detail the solution, or the bytes per iteration, if the job asked for it
 * @param curves columns of equal length, by name: the work, the certificate and the measures. The last row is the result's
 */
public record Outcome(
        long seed,
        String status,
        String message,
        boolean proved,
        int iterations,
        long evaluations,
        double seconds,
        double[] detail,
        Map<String, double[]> curves) {
    public static final String ITERATIONS = "iterations";
    public static final String EVALUATIONS = "evaluations";
    public static final String SECONDS = "seconds";
    public static final String CERTIFICATE = "certificate";

    /** The columns that say what a solve cost. The others say what it reached. */
    public static final List<String> COSTS = List.of(ITERATIONS, EVALUATIONS, SECONDS);

    /** The user's stopping rule was met. */
    public static final String STOPPED = "stopped";

    /** The run's budget ended it early, so it is neither a success nor a failure. */
    public static final String CUT_OFF = "cut-off";

    public static final String NOT_APPLICABLE = "not-applicable";

    public static Outcome failed(long seed, String status, String message) {
        return new Outcome(seed, status, message, false, 0, 0, 0, new double[0], Map.of());
    }

    public Outcome with(String changed, Map<String, double[]> changedCurves) {
        return new Outcome(seed, changed, message, proved, iterations, evaluations, seconds, detail, changedCurves);
    }

    /** Empty if it was not recorded. */
    public double[] curve(String name) {
        return curves.getOrDefault(name, new double[0]);
    }

    /** A measure at the end; NaN if it was not recorded. */
    public double last(String name) {
        double[] curve = curve(name);
        return curve.length == 0 ? Double.NaN : curve[curve.length - 1];
    }

    /** Whether it met its stopping rule, which need not be the certificate. */
    public boolean arrived() {
        return converged() || status.equals(STOPPED);
    }

    public boolean wasCutOff() {
        return status.equals(CUT_OFF);
    }

    public boolean hasFailed() {
        return !arrived() && !wasCutOff();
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
