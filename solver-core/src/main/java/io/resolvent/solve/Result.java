package io.resolvent.solve;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.problem.internal.Model;
import java.time.Duration;
import java.util.OptionalDouble;

/** The outcome of a solve. Check {@link #converged} before using the solution. */
public final class Result {
    private final Status status;
    final PackedVector solution;
    private final double[] dual;
    private final double[] ray;
    private final double certificate;
    private final double objective;
    private final double intercept;
    private final int iterations;
    private final long evaluations;
    private final long resolvents;
    private final Duration elapsed;

    /** Reads the model, whose latest evaluation must be fx = F(x). */
    Result(
            Status status,
            PackedVector solution,
            Model model,
            double[] x,
            double[] fx,
            double certificate,
            double[] proof,
            int iterations,
            Duration elapsed) {
        this.status = status;
        this.solution = solution;
        this.dual = model.dual(x);
        this.ray = proof.length == 0 ? proof : model.ray(proof, status == Status.INFEASIBLE);
        KERNELS.scale(Math.scalb(1.0, -Math.getExponent(KERNELS.max(ray, true))), ray, ray);
        this.certificate = certificate;
        this.objective = model.objective(x, fx);
        this.intercept = model.intercept(x);
        this.iterations = iterations;
        this.evaluations = model.evaluations();
        this.resolvents = model.resolvents();
        this.elapsed = elapsed;
    }

    /** Of a solve that was cancelled before it could evaluate anything. */
    Result(Status status, PackedVector start, Duration elapsed) {
        this.status = status;
        this.solution = start;
        this.dual = new double[0];
        this.ray = new double[0];
        this.certificate = Double.NaN;
        this.objective = Double.NaN;
        this.intercept = 0;
        this.iterations = 0;
        this.evaluations = 0;
        this.resolvents = 0;
        this.elapsed = elapsed;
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
        return dual.clone();
    }

    /**
     * Returns a copy of the direction that proves the problem infeasible or unbounded; it is empty for any other status.
     * The library's manual says how to check it for each kind of problem.
     */
    public double[] ray() {
        return ray.clone();
    }

    /** Returns the problem's certificate at the solution: a relative duality gap or residual. It is NaN if the solve was cancelled before one could be taken. */
    public double certificate() {
        return certificate;
    }

    /** Returns the objective, if the problem has one. */
    public OptionalDouble objective() {
        return Double.isNaN(objective) ? OptionalDouble.empty() : OptionalDouble.of(objective);
    }

    /** Returns a regression's intercept, and 0 where there is none. */
    public double intercept() {
        return intercept;
    }

    /** Returns the steps taken. */
    public int iterations() {
        return iterations;
    }

    /** Returns the evaluations of F, the stopping test's included. */
    public long evaluations() {
        return evaluations;
    }

    /** Returns the evaluations of the resolvent, the stopping test's included. */
    public long resolvents() {
        return resolvents;
    }

    /** Returns the time on the clock. */
    public Duration elapsed() {
        return elapsed;
    }

    @Override
    public String toString() {
        return status + " after " + iterations + " iterations, certificate " + certificate;
    }
}
