package io.resolvent.method;

import io.resolvent.internal.Check;

/** A parameter indexed by the iteration k = 1, 2, …. A theorem can cover a constant or a parsed formula, but never a lambda, of which nothing is known. */
@FunctionalInterface
public interface Sequence {
    /** Returns the value for iteration k. */
    double at(int k);

    /** Returns the sequence that is always the given finite value. */
    static Sequence constant(double value) {
        return new Constant(Check.finite("a parameter", value));
    }

    /**
     * Returns the sequence of a formula in k, such as {@code 1/(k+1)^2}. It may hold + − * / ^, brackets, min, max, sqrt, log and exp.
     *
     * @throws IllegalArgumentException if it is no such formula
     */
    static Sequence parse(String formula) {
        return Expression.parse(formula);
    }
}
