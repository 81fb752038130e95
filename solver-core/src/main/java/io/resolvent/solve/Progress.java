package io.resolvent.solve;

/** A running solve, as its observer sees it after each iteration. It is valid only during that call. */
public interface Progress {
    /** Returns the steps taken. */
    int iteration();

    /** Returns the evaluations of F so far. */
    long evaluations();

    /** Returns the certificate at the latest stopping test, which may be a few iterations old. */
    double certificate();

    /** Returns a copy of the method's iterate, in the caller's units. */
    double[] iterate();

    /** Returns a copy of the answer that the solve would report now. */
    double[] solution();

    /** Ends the solve after this iteration. */
    void stop();
}
