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

    private final History residuals;
    private final double[] lastPoint;
    private final Differences sums = new Differences();
    private long steps;
    private double firstMove;
    private double response;
    private double restoring;
    private double caution = CAUTION;
    private double leastResidual = Double.POSITIVE_INFINITY;
    private long leastAt;

    SelfTuning(int length) {
        residuals = new History(new double[length], new double[length], 1);
        lastPoint = new double[length];
    }

    /** The next α, after the step from w to the current point. */
    double weight(double[] w, History x) {
        KERNELS.mix(1, x.current(), -1, w, residuals.next());
        residuals.advance();
        KERNELS.differences(residuals.current(), residuals.back(1), w, lastPoint, sums);
        System.arraycopy(w, 0, lastPoint, 0, w.length);
        if (steps++ > 0 && sums.secondSquared > 0) {
            response = MEMORY * response + sums.firstSquared / sums.secondSquared;
            restoring = MEMORY * restoring - sums.product / sums.secondSquared;
        }
        KERNELS.differences(x.current(), x.back(1), x.current(), w, sums);
        boolean failing = isFailing(sums.secondSquared);
        double move = Math.sqrt(sums.firstSquared);
        firstMove = firstMove > 0 ? firstMove : move;
        // A step against the last move shows that the inertia overshot.
        if (steps == 1 || failing || !(sums.product > 0) || restoring < caution * response) {
            return 0;
        }
        double q = response == 0 ? 0 : caution * response / restoring;
        return Math.min((1 - q) / (1 + q), 1e6 * firstMove / (move * Math.pow((double) steps, 1.1)));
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
