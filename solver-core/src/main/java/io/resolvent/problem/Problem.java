package io.resolvent.problem;

import io.resolvent.problem.internal.Model;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The inclusion 0 ∈ A(x) + F(x), with a certificate. Define your own through {@link Inclusion#of}. */
public interface Problem {
    /** Returns the length of a solution. It is 0 for an inclusion that takes its dimension from the solver's start. */
    int variables();

    /** Returns what is known about F. */
    Structure structure();

    /** Returns a Lipschitz constant of F, if one is known. The first call may estimate a matrix norm. */
    OptionalDouble lipschitz();

    /** Returns how far F is monotone. */
    default Monotonicity monotonicity() {
        return Monotonicity.MONOTONE;
    }

    /** Tells whether F is Lipschitz on the whole space, and not only on bounded sets. */
    default boolean isLipschitz() {
        return true;
    }

    /** Tells whether A may be taken for the subdifferential of a convex function, as that of every set and function is. */
    default boolean hasSubdifferential() {
        return true;
    }

    /** Not public API, like the type it returns: opens the working state of one solve. */
    Model open(double @Nullable [] start);
}
