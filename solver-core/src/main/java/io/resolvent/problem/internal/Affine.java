package io.resolvent.problem.internal;

/** Offered where F is affine. */
public interface Affine {
    /** Offered where F = 0. It is no {@code Affine}, since there is nothing to gain from extrapolating its values. */
    interface Zero {}
}
