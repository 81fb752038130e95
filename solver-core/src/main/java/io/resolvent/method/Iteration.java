package io.resolvent.method;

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

    /** Moves to x and forgets all inertia. Only the {@link Halpern} and {@link Anderson} wrappers need it. */
    default void restartAt(double[] x) {
        throw new IllegalArgumentException("this method cannot be wrapped: it cannot restart");
    }
}
