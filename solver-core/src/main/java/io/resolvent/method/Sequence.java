package io.resolvent.method;

import io.resolvent.internal.Check;

/** A parameter indexed by the iteration k = 1, 2, …. Only a constant one can be labelled proved. */
@FunctionalInterface
public interface Sequence {
    /** Returns the value for iteration k. */
    double at(int k);

    /** Returns the sequence that is always the given finite value. */
    static Sequence constant(double value) {
        return new Constant(Check.finite("a parameter", value));
    }
}
