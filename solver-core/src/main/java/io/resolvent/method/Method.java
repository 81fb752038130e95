package io.resolvent.method;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/** An iteration with its parameters. Implementations must be immutable: all state belongs to the {@link Iteration}. */
@FunctionalInterface
public interface Method {
    /**
     * Allocates the state of one solve.
     *
     * @throws IllegalArgumentException if the method does not apply to the problem
     */
    Iteration start(Oracle oracle);

    /** Returns the same method without inertia. */
    default Method twin() {
        return this;
    }

    /** Tells whether a convergence theorem covers these parameters on this problem, with F as monotone as the problem says. */
    default boolean isProved(Problem problem) {
        return false;
    }

    /**
     * Returns a ψ with ‖T(w) − x*‖² ≤ ‖w − x*‖² − (ψ − 1)‖T(w) − w‖² for the step T without inertia and each solution x*,
     * or NaN if none is known. It decides which {@link Inertial} variants of the step are proved.
     */
    default double relaxationBound(Problem problem) {
        return Double.NaN;
    }

    /** Returns the main parameters by name, written as the command line takes them. */
    default Map<String, String> parameters() {
        return Map.of();
    }
}
