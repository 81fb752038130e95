package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

/**
 * Chooses α from how the residual r = T(w) − w answers a move of w. The quotient q = ‖δr‖²/−⟨δr, δw⟩ is small along a
 * valley, where inertia pays, and about 1 on a rotation, where it harms. A summable bound on α‖Δ‖ leaves the run an
 * inexact one of the step itself, which keeps that step's theorem.
 */
final class SelfTuning {
    private static final double MEMORY = 0.5;
    /** Above 1, so that a rotation gets no inertia even where q wavers. */
    private static final double CAUTION = 1.5;

    private final History residuals;
    private final double[] lastPoint;
    private final double[] sums = new double[3];
    private long steps;
    private double firstMove;
    private double response;
    private double restoring;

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
        if (steps++ > 0 && sums[1] > 0) {
            response = MEMORY * response + sums[0] / sums[1];
            restoring = MEMORY * restoring - sums[2] / sums[1];
        }
        KERNELS.differences(x.current(), x.back(1), x.current(), w, sums);
        double move = Math.sqrt(sums[0]);
        firstMove = firstMove > 0 ? firstMove : move;
        // A step against the last move shows that the inertia overshot.
        if (steps == 1 || !(sums[2] > 0) || restoring < CAUTION * response) {
            return 0;
        }
        double q = response == 0 ? 0 : CAUTION * response / restoring;
        return Math.min((1 - q) / (1 + q), 1e6 * firstMove / (move * Math.pow((double) steps, 1.1)));
    }
}
