package io.resolvent.auto.program;

import io.resolvent.linear.internal.FactorPlan;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Ldl;
import io.resolvent.linear.internal.Sparse;

/**
 * Solves (M + S)x = b for a diagonal S that is not negative; an infinite entry holds its unknown at zero. A small proximal
 * term keeps the factor stable, and a few conjugate residual steps take most of it out again.
 */
final class ShiftedSystem {
    private static final double FACTORED = 1e-8;
    private static final double KEPT = 1e-13;
    private static final double HOLD = 1e60;
    private static final int MOST_STEPS = 8;

    private final Sparse matrix;
    private final Ldl factor;
    private final double[] shift;
    /** A stiff row's right side is huge, and its rounding would hide the others' residuals. */
    private final double[] weights;

    private final double[] residual;
    private final double[][] moves;
    private final double[][] images;

    ShiftedSystem(FactorPlan plan) {
        matrix = plan.coupling.matrix();
        factor = new Ldl(plan);
        shift = new double[matrix.rows()];
        weights = new double[shift.length];
        residual = new double[shift.length];
        moves = new double[MOST_STEPS][shift.length];
        images = new double[MOST_STEPS][shift.length];
    }

    void factor(double[] diagonal) {
        for (int i = 0; i < shift.length; i++) {
            shift[i] = Math.min(diagonal[i] + KEPT, HOLD);
            weights[i] = 1 / (1 + shift[i]);
            residual[i] = shift[i] + FACTORED;
        }
        factor.factor(1, residual);
    }

    /** In place. */
    void solve(double[] x) {
        for (int i = 0; i < x.length; i++) {
            residual[i] = weights[i] * x[i];
            x[i] = 0;
        }
        double error = KERNELS.norm(residual);
        double enough = 1e-10 * error;
        for (int k = 0; k < MOST_STEPS && error > enough; k++) {
            double squared = extend(k);
            if (!(squared > 0 && Double.isFinite(squared))) {
                break;
            }
            double length = KERNELS.dot(residual, images[k]) / squared;
            KERNELS.addScaled(length, moves[k], x);
            KERNELS.addScaled(-length, images[k], residual);
            error = KERNELS.norm(residual);
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = shift[i] == HOLD ? 0 : x[i];
        }
    }

    /** Finds move k, whose image is orthogonal to the earlier ones, and returns that image's squared norm. */
    private double extend(int k) {
        double[] move = moves[k];
        double[] image = images[k];
        for (int i = 0; i < move.length; i++) {
            move[i] = residual[i] / weights[i];
        }
        factor.solve(move);
        matrix.apply(move, image);
        for (int i = 0; i < move.length; i++) {
            image[i] = weights[i] * (image[i] + shift[i] * move[i]);
        }
        for (int j = 0; j < k; j++) {
            double shared = KERNELS.dot(image, images[j]) / KERNELS.dot(images[j], images[j]);
            KERNELS.addScaled(-shared, images[j], image);
            KERNELS.addScaled(-shared, moves[j], move);
        }
        return KERNELS.dot(image, image);
    }
}
