package io.resolvent.method;

import io.resolvent.internal.Check;

/** The state of a method during one solve. The arrays that it returns are its own, valid until the next step. */
public interface Iteration {
    /** Takes step k, counted from 1, without allocating. */
    void step(int k);

    /** Returns the latest iterate. */
    double[] iterate();

    /** Returns the point to certify and report: the latest output of the resolvent, so feasible and exactly sparse. */
    default double[] answer() {
        return iterate();
    }

    /**
     * Moves to x and forgets all inertia, for a wrapper such as {@link Inertial}. By default it overwrites the iterate's
     * array, which serves a step that remembers nothing else.
     */
    @SuppressWarnings("ReferenceEquality")
    default void restartAt(double[] x) {
        double[] own = iterate();
        Check.that(own == iterate(), "this method cannot be wrapped: it cannot restart");
        System.arraycopy(x, 0, own, 0, x.length);
    }
}
