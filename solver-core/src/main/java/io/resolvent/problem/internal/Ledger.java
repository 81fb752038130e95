package io.resolvent.problem.internal;

/** Offered by every solve, to a method that works on the problem's parts instead of through the oracle. */
public interface Ledger {
    /** Counts such work. */
    void count(long evaluations, long resolvents);

    long evaluations();

    /** Tells that the step being taken costs far more than a stopping test, which should therefore follow it. */
    void longStep();

    /** Tells that the model was evaluated behind the oracle's back. */
    void forget();

    double tolerance();

    /** Whether the Lipschitz constant is the problem's own, and not an estimate. */
    boolean knowsLipschitz();
}
