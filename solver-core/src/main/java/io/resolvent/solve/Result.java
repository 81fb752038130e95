package io.resolvent.solve;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The outcome of a solve. Check {@link #converged} before using the solution. */
public final class Result {
    private final Status status;
    final PackedVector solution;
    private final Findings findings;
    private final Work work;

    /** What is known at the solution. A number is NaN, and an array empty, where there is none. */
    record Findings(
            double certificate,
            double objective,
            double intercept,
            double[] dual,
            double[] ray,
            @Nullable String fault) {
        static final Findings NONE = new Findings(Double.NaN, Double.NaN, 0, new double[0], new double[0], null);
    }

    record Work(int iterations, long evaluations, long resolvents, long nanos) {}

    Result(Status status, PackedVector solution, Findings findings, Work work) {
        this.status = status;
        this.solution = solution;
        this.findings = findings;
        this.work = work;
    }

    /** Returns why the solve ended. */
    public Status status() {
        return status;
    }

    /** Tells whether the certificate met the tolerance. */
    public boolean converged() {
        return status == Status.CONVERGED;
    }

    /** Returns a copy of the last answer. */
    public double[] solution() {
        return solution.toArray();
    }

    /** Returns a copy of the dual solution of a program, or of a composite or denoising problem; it is empty for the others. */
    public double[] dual() {
        return findings.dual.clone();
    }

    /**
     * Returns a copy of the direction that proves the problem infeasible or unbounded; it is empty for any other status.
     * The library's manual says how to check it for each kind of problem.
     */
    public double[] ray() {
        return findings.ray.clone();
    }

    /** Returns where the method broke down, if it did and could tell. */
    public Optional<String> fault() {
        return Optional.ofNullable(findings.fault);
    }

    /** Returns the problem's certificate at the solution: a relative duality gap or residual. It is NaN if the solve was cancelled before one could be taken. */
    public double certificate() {
        return findings.certificate;
    }

    /** Returns the objective, if the problem has one. */
    public OptionalDouble objective() {
        return Double.isNaN(findings.objective) ? OptionalDouble.empty() : OptionalDouble.of(findings.objective);
    }

    /** Returns a regression's intercept, and 0 where there is none. */
    public double intercept() {
        return findings.intercept;
    }

    /** Returns the steps taken. */
    public int iterations() {
        return work.iterations;
    }

    /** Returns the evaluations of F, the stopping test's included. */
    public long evaluations() {
        return work.evaluations;
    }

    /** Returns the evaluations of the resolvent, the stopping test's included. */
    public long resolvents() {
        return work.resolvents;
    }

    /** Returns the time on the clock. */
    public Duration elapsed() {
        return Duration.ofNanos(work.nanos);
    }

    @Override
    public String toString() {
        return status + " after " + iterations() + " iterations, certificate " + certificate();
    }
}
