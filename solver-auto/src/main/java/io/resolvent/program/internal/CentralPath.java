package io.resolvent.program.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.program.internal.Scales.partner;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Arrays;

/**
 * Mehrotra's predictor–corrector method on a {@link PiecewiseForm}. Each piece relates a variable t within bounds to a subgradient,
 * offset + slope·t − Σ sign·multiplier, with a multiplier for each bound. The unknown z is t and A(z) is the subgradient, or the reverse if
 * the piece is inverted. The path consists of the solutions, for each μ > 0, of
 *
 * <pre>
 * Mz + A(z) = 0,    sign·(t − bound) = slack,    slack·multiplier = μ,    slack > 0.
 * </pre>
 *
 * Newton's method wants slack·Δmultiplier + multiplier·Δslack = target. Eliminating Δslack and Δmultiplier leaves Δsubgradient = diagonal·Δt + rightSide, with
 *
 * <pre>
 * diagonal = slope + Σ multiplier/slack,    rightSide = −Σ sign·(target − multiplier·slackResidual)/slack,    slackResidual = sign·(t − bound) − slack.
 * </pre>
 *
 * So the {@link NewtonSystem} is (M + S)Δz = −(Mz + A(z)) − s, where S = diagonal and s = rightSide, or for an inverted piece
 * S = 1/diagonal and s = −rightSide/diagonal.
 */
final class CentralPath {
    /** A step goes at least this share of the way to the nearest bound, and more as the error falls. */
    private static final double CAUTIOUS = 0.995;

    private static final double BOLDEST = 0.9999;

    /** A step this short is worth two correctors even where a factor costs no more than a solve. */
    private static final double SHORT = 0.3;

    /** A corrector cannot lengthen a step this long by much, and is kept only if it gains a hundredth. */
    private static final double NEARLY_FULL = 0.9;

    private static final double LEAST_GAIN = 1.01;
    /** At the start, a free unknown gets this share of the penalty of one with bounds. */
    private static final double FREE = 1e-3;

    /** A residual below this share of its row is rounding. */
    private static final double ROUNDING = 1e-14;

    final double[] z;
    final double[] move;

    /** The present size of each family. */
    final double[] sizes;

    private final Sparse matrix;
    private final Piece[] pieces;
    private final Scales scales;
    private final NewtonSystem system;
    private final Bounds bounds;
    private final int correctors;

    /** The family whose units each t has. */
    private final int[] familyOfT;

    /** For each group, by how much the equations' residuals could move the objective. */
    private final double[] unmet;

    /** For each group, the size of the objective's terms. */
    private final double[] products;

    private final int[] members;
    private final double[] t;
    private final double[] tMove;
    private final double[] residual;
    private final double[] diagonal;
    private final double[] rightSide;
    /** How far each side goes along the move. Neither side's slacks hold back the other. */
    private final double[] lengths = new double[2];

    /** The products, as a share of the families' sizes. */
    private double barrier;

    /** The equations' relative error. */
    double imbalance = POSITIVE_INFINITY;
    /** The products, as a share of the objective's terms. */
    private double complementarity = POSITIVE_INFINITY;

    CentralPath(PiecewiseForm form, Scales scales, NewtonSystem system, int correctors) {
        matrix = form.matrix();
        pieces = form.pieces();
        this.scales = scales;
        this.system = system;
        this.correctors = correctors;
        int n = pieces.length;
        z = new double[n];
        move = new double[n];
        t = new double[n];
        tMove = new double[n];
        residual = new double[n];
        diagonal = new double[n];
        rightSide = new double[n];
        familyOfT = new int[n];
        sizes = scales.typical.clone();
        members = new int[sizes.length];
        for (int i = 0; i < n; i++) {
            familyOfT[i] = pieces[i].inverted() ? partner(scales.family[i]) : scales.family[i];
            members[scales.family[i]]++;
            members[partner(scales.family[i])]++;
        }
        unmet = new double[sizes.length / 2];
        products = new double[unmet.length];

        bounds = new Bounds(pieces, familyOfT, unmet.length);
        begin();
    }

    private boolean isFixed(int i) {
        return pieces[i].low() == pieces[i].high();
    }

    /** Solves with a quadratic penalty in place of each pair of bounds, and then moves slacks and multipliers well above zero. */
    private void begin() {
        Arrays.setAll(t, i -> pieces[i].clamp(0));
        measure();
        Arrays.fill(sizes, 0);
        for (int i = 0; i < t.length; i++) {
            sizes[partner(scales.family[i])] += residual[i] * residual[i] / members[scales.family[i]];
        }
        Arrays.setAll(sizes, f -> Math.max(Math.sqrt(sizes[f]), scales.typical[f]));
        for (int i = 0; i < t.length; i++) {
            boolean free = pieces[i].low() == NEGATIVE_INFINITY && pieces[i].high() == POSITIVE_INFINITY;
            diagonal[i] = pieces[i].slope() + (free ? FREE : 1) * sizes[partner(familyOfT[i])] / sizes[familyOfT[i]];
        }
        factor();
        solve(POSITIVE_INFINITY);
        KERNELS.addScaled(1, tMove, t);
        Arrays.setAll(rightSide, i -> (diagonal[i] - pieces[i].slope()) * tMove[i]);
        bounds.begin(t, rightSide, scales.typical);
        measure();
    }

    /** The greater of the equations' and the products' relative errors. */
    double error() {
        return Math.max(imbalance, complementarity);
    }

    private void measure() {
        for (int i = 0; i < t.length; i++) {
            rightSide[i] = pieces[i].offset() + pieces[i].slope() * t[i];
        }
        bounds.addMultipliers(rightSide);
        for (int i = 0; i < t.length; i++) {
            z[i] = pieces[i].inverted() ? rightSide[i] : t[i];
            rightSide[i] = pieces[i].inverted() ? t[i] : rightSide[i];
        }
        matrix.apply(z, residual);
        int[] family = scales.family;
        Arrays.fill(sizes, 0);
        Arrays.fill(products, 0);
        for (int i = 0; i < t.length; i++) {
            sizes[family[i]] += z[i] * z[i];
            sizes[partner(family[i])] += residual[i] * residual[i];
            products[family[i] / 2] += Math.abs(z[i] * residual[i]);
        }
        for (int f = 0; f < sizes.length; f++) {
            sizes[f] = Math.max(Math.sqrt(sizes[f] / members[f]), scales.typical[f]);
        }
        double squares = bounds.measureResiduals(t, sizes);

        complementarity = 0;
        barrier = 0;
        for (int f = 0; f < sizes.length; f++) {
            double typical = scales.typical[f] * scales.typical[partner(f)];
            barrier =
                    Math.max(barrier, bounds.products(f / 2) / (sizes[f] * sizes[partner(f)] * Math.sqrt(members[f])));
            complementarity = Math.max(complementarity, bounds.products(f / 2) / (products[f / 2] + 1e-4 * typical));
        }
        Arrays.fill(unmet, 0);
        for (int i = 0; i < t.length; i++) {
            residual[i] = isFixed(i) ? 0 : residual[i] + rightSide[i];
            double share = residual[i] / sizes[partner(family[i])];
            squares += share * share;
            unmet[family[i] / 2] += Math.abs(share) > ROUNDING ? Math.abs(residual[i] * z[i]) : 0;
        }
        imbalance = Math.sqrt(squares);

        Arrays.fill(rightSide, 0);
    }

    void step() {
        for (int i = 0; i < t.length; i++) {
            diagonal[i] = pieces[i].slope();
        }
        bounds.linearise(diagonal);
        factor();
        // A direction may miss by a tenth of what the equations do, or by a hundredth of the products.
        double allowed =
                Math.max(Math.max(imbalance / 10, Math.min(complementarity, barrier) / 100), NewtonSystem.EXACT);
        if (bounds.isEmpty()) {
            direction(Math.min(allowed, 1e-12));
        } else {
            direction(POSITIVE_INFINITY);
            double centre = bounds.aimAtCentre(lengths, unmet);
            direction(allowed);
            int corrected = 0;
            while (isWorthCorrecting(corrected) && recentre(centre, allowed)) {
                corrected++;
            }
        }
        double fraction = Math.max(CAUTIOUS, Math.min(1 - error(), BOLDEST));
        Arrays.setAll(lengths, side -> Math.min(fraction * lengths[side], 1));
        for (int i = 0; i < t.length; i++) {
            t[i] += lengths[familyOfT[i] & 1] * tMove[i];
        }
        bounds.advance(lengths);
        measure();
    }

    private boolean isWorthCorrecting(int done) {
        return done < correctors
                ? lengths[0] + lengths[1] < 2 * NEARLY_FULL
                : done < 2 && Math.min(lengths[0], lengths[1]) < SHORT;
    }

    /** Gondzio's corrector, which is kept only if it lengthens the step. */
    private boolean recentre(double centre, double allowed) {
        double[] reached = lengths.clone();
        double[] kept = tMove.clone();
        double[] target = bounds.evenOut(centre, lengths);
        direction(allowed);
        if (Math.min(lengths[0], 1) + Math.min(lengths[1], 1)
                > LEAST_GAIN * (Math.min(reached[0], 1) + Math.min(reached[1], 1))) {
            return true;
        }
        System.arraycopy(kept, 0, tMove, 0, kept.length);
        bounds.target = target;
        bounds.follow(tMove, lengths);
        return false;
    }

    private void factor() {
        for (int i = 0; i < t.length; i++) {
            move[i] = isFixed(i) ? POSITIVE_INFINITY : pieces[i].inverted() ? 1 / diagonal[i] : diagonal[i];
        }
        system.factor(move, sizes);
    }

    /** The move under which each subgradient changes by diagonal·Δt + rightSide. */
    private void solve(double allowed) {
        for (int i = 0; i < t.length; i++) {
            move[i] = (pieces[i].inverted() ? rightSide[i] / diagonal[i] : -rightSide[i]) - residual[i];
        }
        if (allowed < POSITIVE_INFINITY) {
            system.solve(move, allowed);
        } else {
            system.solve(move);
        }
        for (int i = 0; i < t.length; i++) {
            tMove[i] = pieces[i].inverted() ? (move[i] - rightSide[i]) / diagonal[i] : isFixed(i) ? 0 : move[i];
        }
        Arrays.fill(rightSide, 0);
    }

    /** Finds the move that changes each product to its target, and how far it can be followed. */
    private void direction(double allowed) {
        bounds.addRightSide(rightSide);
        solve(allowed);
        bounds.follow(tMove, lengths);
    }

    /** The bound that each t is heading for, or NaN. */
    double[] activeBounds() {
        double[] active = new double[t.length];
        Arrays.setAll(active, i -> isFixed(i) ? t[i] : Double.NaN);
        bounds.markActive(active);
        return active;
    }
}
