package io.resolvent.problem;

import static io.resolvent.kernel.internal.Active.KERNELS;

import java.util.Optional;

/** A problem as a method sees it during one solve. Every call is counted for the method. */
public interface Oracle {
    /** Returns the number of unknowns. */
    int dimension();

    /** Returns a new copy of the starting point x₁. */
    double[] start();

    /** Returns a new copy of the point x₀ before it, which is the start unless the caller gave one. */
    double[] previous();

    /** Sets out = F(x); the two must differ. A value that is not finite ends the solve. */
    void forward(double[] x, double[] out);

    /** Sets out = (I + step·A)⁻¹x; the two may be the same array. */
    void backward(double step, double[] x, double[] out);

    /**
     * Sets out = (I + step·A)⁻¹(x − step·f + a(u − v)), the forward-backward step with inertia. It counts as one call of
     * {@link #backward}, and takes a single pass over the vectors where A is a box or an L1 norm. out may be any of the inputs.
     */
    default void descend(double[] x, double step, double[] f, double a, double[] u, double[] v, double[] out) {
        KERNELS.descend(x, step, f, a, u, v, out);
        backward(step, out, out);
    }

    /**
     * Returns a positive Lipschitz constant of F. Where the problem has none, it is an estimate that grows whenever F
     * proves steeper, so ask again in each iteration.
     */
    double lipschitz();

    /** Returns what is known about F. */
    Structure structure();

    /**
     * Returns the problem's structure of the given kind, if it has it. The built-in methods ask for theirs here; a method
     * that needs only F and the resolvent has no use for it.
     */
    default <T> Optional<T> offer(Class<T> kind) {
        return Optional.empty();
    }
}
