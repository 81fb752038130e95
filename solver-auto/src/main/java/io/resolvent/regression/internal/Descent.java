package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;
import io.resolvent.linear.internal.Cholesky;
import java.util.Arrays;

/**
 * The inner solver of {@link WorkingSet}: coordinate descent with Anderson extrapolation, and a direct solve on the
 * support once the sweeps still needed would cost more. Work is counted in matrix entries, never in time, so that
 * results repeat.
 */
final class Descent {
    /** How far to solve while columns outside the set still pull, as a fraction of their pull. */
    static final double STAGE = 0.03;

    /** The sweeps that one extrapolation combines, as in Bertrand and Massias (2021). */
    private static final int DEPTH = 5;
    /** After this many, a new gradient and working set are the better buy. */
    private static final int MOST_ROUNDS = 100;
    /** Work too small to be worth saving; it buys small problems an answer exact to rounding. */
    private static final double TRIFLE = 2e4;

    private final Quadratic quadratic;
    private final SupportSolver direct;
    private final boolean careful;
    private final double pass;
    private final Cholesky factor = new Cholesky(DEPTH);
    private final double[] weights = new double[DEPTH];
    private double[][] trail = new double[DEPTH + 1][0];
    private double unpaid;

    /** A careful one solves on the support after every sweep, since small violations then say little. */
    Descent(Workspace workspace, boolean careful) {
        this.quadratic = workspace.quadratic;
        this.careful = careful;
        this.direct = careful ? new SupportSolver(quadratic, new SupportFactor(quadratic, true)) : workspace.direct;
        this.pass = quadratic.residual.columns.pass();
    }

    /** Reaches the rough violation, and goes on towards the fine one while that costs less than a full gradient. */
    void minimise(double rough, double fine) {
        int[] working = quadratic.working;
        int[] support = new int[working.length];
        direct.retain();
        double spent = 0;
        double last = 0;
        for (int round = 0; round < MOST_ROUNDS && !Deadline.isOver(); round++) {
            double violation = quadratic.sweep(working, working.length);
            int count = 0;
            double sweep = 0;
            for (int j : working) {
                spent += quadratic.form.entries(j);
                if (quadratic.x[j] != 0) {
                    support[count++] = j;
                    // A column is read twice, and a call costs about as much as 200 entries.
                    sweep += 2.0 * quadratic.form.entries(j) + 200;
                }
            }
            double cost = direct.cost(support, count, sweep);
            if (careful && Double.isFinite(cost)) {
                double before = quadratic.objective();
                if (!direct.solve(support, count) || quadratic.objective() >= before * (1 - 1e-12) || round == DEPTH) {
                    return;
                }
                continue;
            }
            if (violation <= fine || (violation <= rough && spent >= pass)) {
                if (cost < TRIFLE) {
                    direct.solve(support, count);
                }
                return;
            }
            // At the latest rate of progress, the sweeps may be about to finish by themselves.
            double roundsLeft =
                    violation < last ? Math.log(rough / violation) / Math.log(violation / last) : MOST_ROUNDS;
            boolean stubborn = (round > 0 && roundsLeft * DEPTH * sweep >= cost / 2) || unpaid >= 3 * cost;
            last = violation;
            if (cost <= (stubborn ? Math.max(unpaid, DEPTH * sweep) : DEPTH * sweep) && direct.solve(support, count)) {
                spent += cost;
                unpaid = 0;
            } else {
                trail = trail[0].length < count ? new double[DEPTH + 1][working.length] : trail;
                extrapolatedSweeps(support, count, spent >= pass ? rough : fine);
                spent += DEPTH * sweep;
                unpaid += DEPTH * sweep;
            }
        }
    }

    private void extrapolatedSweeps(int[] support, int count, double enough) {
        for (int i = 0; i <= DEPTH; i++) {
            if (i > 0 && quadratic.sweep(support, count) <= enough) {
                return;
            }
            for (int k = 0; k < count; k++) {
                trail[i][k] = quadratic.x[support[k]];
            }
        }
        // Each point but the last becomes the move from its successor back to it.
        factor.clear();
        for (int i = 0; i < DEPTH; i++) {
            KERNELS.addScaled(-1, trail[i + 1], 0, trail[i], 0, count);
            for (int l = 0; l < i; l++) {
                weights[l] = KERNELS.dot(trail[i], 0, trail[l], 0, count);
            }
            double squared = KERNELS.dot(trail[i], 0, trail[i], 0, count);
            double remainder = factor.reduce(weights, squared * (1 + 1e-10));
            if (!(remainder > 0)) {
                return;
            }
            factor.append(weights, remainder);
        }
        Arrays.fill(weights, 1);
        factor.solve(weights);
        double total = Arrays.stream(weights).sum();
        double[] point = trail[DEPTH];
        double share = 0;
        for (int i = 1; i < DEPTH; i++) {
            share += weights[i - 1] / total;
            KERNELS.addScaled(share, trail[i], 0, point, 0, count);
        }
        for (int k = 0; k < count; k++) {
            boolean crossed = point[k] * quadratic.x[support[k]] <= 0;
            point[k] = crossed && quadratic.penalty.hasKink(support[k]) ? 0 : point[k];
        }
        if (Double.isFinite(KERNELS.dot(point, 0, point, 0, count))) {
            quadratic.tryMove(support, point, count);
        }
    }
}
