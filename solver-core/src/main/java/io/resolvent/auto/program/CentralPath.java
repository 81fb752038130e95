package io.resolvent.auto.program;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Mehrotra's predictor–corrector method on a {@link PiecewiseForm}. Each piece relates a variable t within bounds to a force,
 * offset + slope·t plus a multiplier for each bound. The unknown z is t and A(z) that value, or the reverse if the piece
 * is inverted.
 */
final class CentralPath {
    final double[] z;
    final double[] move;

    private final Sparse matrix;
    private final Piece[] pieces;
    private final ShiftedSystem system;
    private final double[] t;
    private final double[] tMove;
    private final double[] residual;
    private final double[] stiffness;
    private final double[] push;

    /** For each finite bound: its entry, +1 for a lower and −1 for an upper one, and its value. */
    private final int[] owner;

    private final double[] sign;
    private final double[] bound;
    private final double[] gap;
    private final double[] price;
    private final double[] gapMove;
    private final double[] priceMove;
    private final double[] wanted;
    private double error = POSITIVE_INFINITY;

    CentralPath(Sparse matrix, Piece[] pieces, ShiftedSystem system) {
        this.matrix = matrix;
        this.pieces = pieces;
        this.system = system;
        int n = pieces.length;
        int[] ends = IntStream.range(0, 2 * n)
                .filter(k -> Double.isFinite(end(k)) && !isFixed(k / 2))
                .toArray();
        owner = Arrays.stream(ends).map(k -> k / 2).toArray();
        sign = Arrays.stream(ends).mapToDouble(k -> k % 2 == 0 ? 1 : -1).toArray();
        bound = Arrays.stream(ends).mapToDouble(this::end).toArray();
        z = new double[n];
        move = new double[n];
        t = new double[n];
        tMove = new double[n];
        residual = new double[n];
        stiffness = new double[n];
        push = new double[n];
        gap = new double[ends.length];
        price = new double[ends.length];
        gapMove = new double[ends.length];
        priceMove = new double[ends.length];
        wanted = new double[ends.length];
        begin();
    }

    private double end(int k) {
        return k % 2 == 0 ? pieces[k / 2].low() : pieces[k / 2].high();
    }

    private boolean isFixed(int i) {
        return pieces[i].low() == pieces[i].high();
    }

    /** Solves with a quadratic penalty in place of each pair of bounds, and then moves gaps and prices well above zero. */
    private void begin() {
        for (int i = 0; i < t.length; i++) {
            t[i] = pieces[i].clamp(0);
            stiffness[i] = pieces[i].slope() + 1;
        }
        measure();
        factor();
        solve();
        KERNELS.addScaled(1, tMove, t);
        for (int b = 0; b < gap.length; b++) {
            gap[b] = sign[b] * (t[owner[b]] - bound[b]);
            price[b] = -sign[b] * tMove[owner[b]];
        }
        double typical = Math.max(KERNELS.sumAbs(t) + KERNELS.sumAbs(tMove), 1e-100) / t.length;
        typical = typical > 1e-90 ? typical : 1;
        double least = Math.max(typical, 1.5 * -Arrays.stream(gap).min().orElse(0));
        for (int b = 0; b < gap.length; b++) {
            gap[b] = Math.max(gap[b], 0) + least;
            // A far bound gets a low price, or it would swamp the mean of the products.
            price[b] = (Math.max(price[b], 0) + least) * Math.min(1, 100 * least / gap[b]);
        }
        measure();
    }

    /** The greater of the equations' and the products' relative errors. */
    double error() {
        return error;
    }

    private double miss(int b) {
        return sign[b] * (t[owner[b]] - bound[b]) - gap[b];
    }

    private void measure() {
        for (int i = 0; i < t.length; i++) {
            push[i] = pieces[i].offset() + pieces[i].slope() * t[i];
        }
        double missed = 0;
        for (int b = 0; b < gap.length; b++) {
            push[owner[b]] -= sign[b] * price[b];
            missed += Math.max(Math.abs(miss(b)) - 1e-14 * gap[b], 0);
        }
        for (int i = 0; i < t.length; i++) {
            z[i] = pieces[i].inverted() ? push[i] : t[i];
            push[i] = pieces[i].inverted() ? t[i] : push[i];
        }
        matrix.apply(z, residual);
        double size = KERNELS.sumAbs(z) + KERNELS.sumAbs(push);
        for (int i = 0; i < t.length; i++) {
            residual[i] = isFixed(i) ? 0 : residual[i] + push[i];
        }
        error = Math.max((KERNELS.sumAbs(residual) + missed) / size, KERNELS.dot(gap, price) / size * t.length / size);
        Arrays.fill(push, 0);
    }

    void step() {
        Arrays.setAll(stiffness, i -> pieces[i].slope());
        for (int b = 0; b < gap.length; b++) {
            stiffness[owner[b]] += price[b] / gap[b];
            wanted[b] = -gap[b] * price[b];
        }
        factor();
        double length = Math.min(direction(), 1);
        double now = KERNELS.dot(gap, price);
        double then = 0;
        for (int b = 0; b < gap.length; b++) {
            then += (gap[b] + length * gapMove[b]) * (price[b] + length * priceMove[b]);
        }
        double centre = Math.pow(Math.min(then / now, 1), 3) * now / gap.length;
        for (int b = 0; b < gap.length; b++) {
            // After a short prediction, its second-order term is no guide.
            wanted[b] += centre - (length < 0.1 ? length : 1) * gapMove[b] * priceMove[b];
        }
        length = Math.min(0.995 * direction(), 1);
        KERNELS.addScaled(length, tMove, t);
        KERNELS.addScaled(length, gapMove, gap);
        KERNELS.addScaled(length, priceMove, price);
        measure();
    }

    private void factor() {
        for (int i = 0; i < t.length; i++) {
            move[i] = isFixed(i) ? POSITIVE_INFINITY : pieces[i].inverted() ? 1 / stiffness[i] : stiffness[i];
        }
        system.factor(move);
    }

    /** The move under which each dual value changes by stiffness·Δt + push. */
    private void solve() {
        for (int i = 0; i < t.length; i++) {
            move[i] = isFixed(i) ? 0 : (pieces[i].inverted() ? push[i] / stiffness[i] : -push[i]) - residual[i];
        }
        system.solve(move);
        for (int i = 0; i < t.length; i++) {
            tMove[i] = pieces[i].inverted() ? (move[i] - push[i]) / stiffness[i] : move[i];
        }
        Arrays.fill(push, 0);
    }

    /** Finds the move that changes each product as wanted, and returns how far it can be followed. */
    private double direction() {
        for (int b = 0; b < gap.length; b++) {
            push[owner[b]] -= sign[b] * (wanted[b] - price[b] * miss(b)) / gap[b];
        }
        solve();
        double fastestFall = 0;
        for (int b = 0; b < gap.length; b++) {
            gapMove[b] = sign[b] * tMove[owner[b]] + miss(b);
            priceMove[b] = (wanted[b] - price[b] * gapMove[b]) / gap[b];
            fastestFall = Math.max(fastestFall, -Math.min(gapMove[b] / gap[b], priceMove[b] / price[b]));
        }
        return 1 / fastestFall;
    }

    /** The bound that each t is heading for, or NaN. */
    double[] activeBounds() {
        double[] active = new double[t.length];
        double[] strength = new double[t.length];
        Arrays.setAll(active, i -> isFixed(i) ? t[i] : Double.NaN);
        for (int b = 0; b < gap.length; b++) {
            if (price[b] / gap[b] > Math.max(strength[owner[b]], 1)) {
                strength[owner[b]] = price[b] / gap[b];
                active[owner[b]] = bound[b];
            }
        }
        return active;
    }
}
