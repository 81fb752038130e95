package io.resolvent.problem.internal;

import io.resolvent.linear.LinearMap;
import io.resolvent.operator.Resolvent;

/** Offered where the resolvent of F itself can be had by a factorisation. */
public interface Factorable extends Affine {
    Resolvent forwardResolvent();

    /** What that factorisation costs, in evaluations of F. */
    long factorisationCost();

    /** That of least squares: the Gram matrix of the shorter side, and its factor. */
    static long costOfLeastSquares(LinearMap map) {
        long side = Math.min(map.rows(), map.columns());
        return side + side * side / (6L * Math.max(map.rows(), map.columns()));
    }
}
