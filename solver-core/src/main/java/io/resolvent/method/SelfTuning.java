package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.Differences;

/**
 * Chooses α from how the residual r = T(w) − w answers a move of w. The quotient q = ‖δr‖²/−⟨δr, δw⟩ is small along a
 * valley, where inertia pays, and about 1 on a rotation, where it harms. A summable bound on α‖Δ‖ leaves the run an
 * inexact one of the step itself, which keeps that step's theorem.
 */
final class SelfTuning {
    /** The weight of the past in q: enough to even out a step that alternates. */
    private static final double MEMORY = 0.5;
    /** Above 1, so that a rotation gets no inertia even where q wavers. */
    private static final double CAUTION = 1.5;

    /** Inertia makes a residual wave. Only this growth, or so many steps without a new least, count as failing. */
    private static final double GROWTH = 4;

    private static final int PATIENCE = 100;

    private final double[] lastResidual;
    private final double[] lastPoint;
    private final Differences changes = new Differences();
    private final Differences moves = new Differences();
    private long steps;
    private double firstMove;
    private double response;
    private double restoring;
    private double caution = CAUTION;
    private double leastResidual = Double.POSITIVE_INFINITY;
    private long leastAt;

    SelfTuning(int length) {
        lastResidual = new double[length];
        lastPoint = new double[length];
    }

    /** The next α, after the step from w to the current point. */
    double weight(double[] w, History x) {
        KERNELS.respond(x.current(), x.back(1), w, lastPoint, lastResidual, changes, moves);
        if (steps++ > 0 && changes.secondSquared > 0) {
            response = MEMORY * response + changes.firstSquared / changes.secondSquared;
            restoring = MEMORY * restoring - changes.product / changes.secondSquared;
        }
        boolean failing = isFailing(moves.secondSquared);
        firstMove = firstMove > 0 ? firstMove : Math.sqrt(moves.firstSquared);
        // A step against the last move shows that the inertia overshot.
        if (steps == 1 || failing || !(moves.product > 0) || restoring < caution * response) {
            return 0;
        }
        return bounded(response == 0 ? 1 : (restoring - caution * response) / (restoring + caution * response));
    }

    /** α‖Δ‖ is at most 10⁶/k^1.1 first moves. The power costs as much as a small step, so a cruder test goes first. */
    private double bounded(double alpha) {
        double move = Math.sqrt(moves.firstSquared);
        double allowed = 1e6 * firstMove;
        return move * steps * steps <= allowed
                ? alpha
                : Math.min(alpha, allowed / (move * Math.pow((double) steps, 1.1)));
    }

    /** A slow, damped rotation looks like a valley, and shows only in a residual that grows or stalls. Each time, q weighs double. */
    private boolean isFailing(double squaredResidual) {
        boolean failing =
                squaredResidual > GROWTH * GROWTH * leastResidual || steps - leastAt > Math.max(PATIENCE, steps / 4);
        if (failing || squaredResidual < leastResidual) {
            leastResidual = squaredResidual;
            leastAt = steps;
        }
        caution *= failing ? 2 : 1;
        return failing;
    }
}
