package io.resolvent.program.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.program.internal.Scales.partner;

import io.resolvent.linear.internal.Ldl;
import io.resolvent.linear.internal.Sparse;
import java.util.Arrays;

/**
 * Solves (M + S)x = b for a diagonal S that is not negative; an infinite entry holds its unknown at zero. What is factored is
 * M + S + P, where the small diagonal P is the weight of a proximal term. It keeps every pivot away from zero, and one solve
 * with it is a step of the proximal method of multipliers.
 *
 * <p>The solve misses b by Px, and by rounding that grows as P shrinks. P is moved to where the two are alike.
 */
final class NewtonSystem {
    // The weight of P starts where a factor is nearly always stable. It is never lost in rounding, and never slows a
    // step much.
    private static final double FIRST_WEIGHT = 1e-10;
    private static final double LEAST_WEIGHT = 1e-14;
    private static final double GREATEST_WEIGHT = 1e-3;

    /** Refinement removes rounding sooner than it does the proximal term, so the pull's square is kept at this share of it. */
    private static final double PULL_SHARE = 0.1;

    /** A stiff row may be missed by what moves its unknown by this share of its size. */
    private static final double STIFF_MISS = 1e-6;

    /** Stands in for an infinite entry of S. */
    private static final double HOLD = 1e100;

    /** As near as refinement can come. */
    static final double EXACT = 1e-15;

    private static final int MOST_REFINEMENTS = 8;

    /** A refinement that leaves more than this share of the miss is only adding noise. */
    private static final double USELESS = 0.95;

    private final Sparse matrix;
    private final Ldl factor;
    private final int[] family;
    private final double[] diagonal;
    private final double[] proximal;

    /** One over the size of each row; 0 where the unknown is held. */
    private final double[] perUnit;

    private final double[] residual;
    private final double[][] moves = new double[MOST_REFINEMENTS][0];
    private final double[][] images = new double[MOST_REFINEMENTS][0];

    /** For each family, P as a share of the ratio of a row's size to its unknown's. */
    private final double[] weights;

    private final double[] image;

    NewtonSystem(Sparse matrix, Ldl factor, Scales scales) {
        this.matrix = matrix;
        this.factor = factor;
        family = scales.family;
        weights = new double[scales.typical.length];
        image = new double[family.length];
        Arrays.fill(weights, FIRST_WEIGHT);
        diagonal = new double[family.length];
        proximal = new double[family.length];
        perUnit = new double[family.length];
        residual = new double[family.length];
    }

    /** Takes S, and the present size of each family. */
    void factor(double[] shift, double[] sizes) {
        for (int i = 0; i < diagonal.length; i++) {
            boolean held = !(shift[i] < HOLD);
            double rowSize = sizes[partner(family[i])];
            diagonal[i] = held ? HOLD : shift[i];
            proximal[i] = weights[family[i]] * rowSize / sizes[family[i]];
            perUnit[i] = held ? 0 : 1 / (rowSize + STIFF_MISS * diagonal[i] * sizes[family[i]]);
            residual[i] = diagonal[i] + proximal[i];
        }
        factor.factor(1, residual);
    }

    /** One solve, in place. */
    void solve(double[] x) {
        factor.solve(x);
    }

    /** The same, but if it misses by more than a share of the rows' sizes, it is refined and P is moved for the next factor. */
    void solve(double[] x, double allowed) {
        if (misses(x, allowed)) {
            adaptWeights(x);
            refine(x, allowed);
        }
    }

    /** As exactly as refinement can, and without a change to P. */
    void solveExactly(double[] x) {
        if (misses(x, EXACT)) {
            refine(x, EXACT);
        }
    }

    /** Solves once, and leaves the residual. */
    private boolean misses(double[] x, double allowed) {
        System.arraycopy(x, 0, residual, 0, x.length);
        solve(x);
        matrix.apply(x, image);
        for (int i = 0; i < x.length; i++) {
            residual[i] = perUnit[i] * (residual[i] - image[i] - diagonal[i] * x[i]);
        }
        return !(KERNELS.norm(residual) <= allowed);
    }

    /** Each family's weight moves halfway to where its pull Px would match its group's rounding, and at most tenfold. */
    private void adaptWeights(double[] x) {
        double[] pulls = new double[weights.length];
        double[] rounding = new double[weights.length / 2];
        for (int i = 0; i < x.length; i++) {
            double pull = perUnit[i] * proximal[i] * x[i];
            pulls[family[i]] += pull * pull;
            rounding[family[i] / 2] += (residual[i] - pull) * (residual[i] - pull);
        }
        for (int f = 0; f < weights.length; f++) {
            double change = Math.max(0.1, Math.min(10, Math.sqrt(Math.sqrt(PULL_SHARE * rounding[f / 2] / pulls[f]))));
            weights[f] = Math.max(
                    LEAST_WEIGHT, Math.min(GREATEST_WEIGHT, weights[f] * (Double.isNaN(change) ? 10 : change)));
        }
    }

    /** Conjugate residual steps, with the factor as their preconditioner. They stop when they no longer gain. */
    private void refine(double[] x, double allowed) {
        double error = KERNELS.norm(residual);
        for (int k = 0; k < MOST_REFINEMENTS && error > allowed; k++) {
            double squared = extend(k);
            if (!(squared > 0 && Double.isFinite(squared))) {
                return;
            }
            double length = KERNELS.dot(residual, images[k]) / squared;
            KERNELS.addScaled(-length, images[k], residual);
            double before = error;
            error = KERNELS.norm(residual);
            if (error > USELESS * before) {
                return;
            }
            KERNELS.addScaled(length, moves[k], x);
        }
    }

    /** Finds move k, whose image is orthogonal to the earlier ones, and returns that image's squared norm. */
    private double extend(int k) {
        if (moves[k].length == 0) {
            moves[k] = new double[residual.length];
            images[k] = new double[residual.length];
        }
        double[] move = moves[k];
        double[] moved = images[k];
        for (int i = 0; i < move.length; i++) {
            move[i] = perUnit[i] == 0 ? 0 : residual[i] / perUnit[i];
        }
        solve(move);
        matrix.apply(move, moved);
        for (int i = 0; i < move.length; i++) {
            moved[i] = perUnit[i] * (moved[i] + diagonal[i] * move[i]);
        }
        for (int j = 0; j < k; j++) {
            double shared = KERNELS.dot(moved, images[j]) / KERNELS.dot(images[j], images[j]);
            KERNELS.addScaled(-shared, images[j], moved);
            KERNELS.addScaled(-shared, moves[j], move);
        }
        return KERNELS.dot(moved, moved);
    }
}
