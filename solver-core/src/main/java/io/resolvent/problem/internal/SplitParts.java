package io.resolvent.problem.internal;

import io.resolvent.problem.Oracle;

/** Offered by a split problem, to the methods that use its parts one by one. */
public interface SplitParts {
    boolean hasEquilibrium();

    /** Sets out = G(x), and returns the distance ‖Tx − J²(Tx)‖. */
    double forwardWithDistance(Oracle oracle, double[] x, double[] out);

    /** out = J¹(x). */
    void resolveDomain(double[] x, double[] out);

    /** P_C in place, or J¹ where there is no equilibrium. */
    void project(double[] x);

    /** E(x) = P_C(x − β·η(x)/max(ρ, ‖η(x)‖)) in place; the identity where there is no equilibrium. */
    void equilibrate(double beta, double rho, double[] x);
}
