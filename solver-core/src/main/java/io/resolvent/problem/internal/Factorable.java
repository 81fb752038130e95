package io.resolvent.problem.internal;

import io.resolvent.operator.Resolvent;

/** Offered where the resolvent of F itself can be had by a factorisation. */
public interface Factorable extends Affine {
    Resolvent forwardResolvent();

    /** What that factorisation costs, in evaluations of F. */
    long factorisationCost();
}
