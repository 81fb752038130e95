package io.resolvent.problem.internal;

import io.resolvent.linear.internal.Entries;
import io.resolvent.operator.internal.Piece;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What rounding may have left in the constants of a problem, as it was stated. A bound of −7e-18 beside bounds near 1 is a 0
 * that was computed, and must not make the problem infeasible.
 *
 * @param ofBounds the error that any bound on an unknown or a row may have
 * @param ofCosts the same for a cost
 */
record Rounding(double ofBounds, double ofCosts) {
    /** What some dozens of operations leave of their terms. */
    private static final double SHARE = 1e-14;

    /** The pieces of the primal unknowns come first. */
    static Rounding of(List<Piece> pieces, int primals) {
        DoubleStream.Builder bounds = DoubleStream.builder();
        DoubleStream.Builder costs = DoubleStream.builder();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            boolean endsAreBounds = piece.inverted() == (i >= primals);
            (endsAreBounds ? bounds : costs)
                    .add(size(piece.low(), piece.low() > 0))
                    .add(size(piece.high(), piece.high() < 0));
            (endsAreBounds ? costs : bounds).add(Math.abs(piece.offset()));
        }
        return new Rounding(SHARE * typical(bounds.build()), SHARE * typical(costs.build()));
    }

    /** The median, since a few large constants may be in other units. But most may be noise, so one of up to 1 counts alone. */
    private static double typical(DoubleStream sizes) {
        double[] sorted = sizes.filter(size -> size > 0).sorted().toArray();
        return sorted.length == 0
                ? 0
                : Math.max(sorted[(sorted.length - 1) / 2], Math.min(sorted[sorted.length - 1], 1));
    }

    /** A bound that the origin meets may stand for infinity, so it counts as 1 at most. */
    private static double size(double bound, boolean binds) {
        return binds ? Math.abs(bound) : Double.isFinite(bound) ? Math.min(Math.abs(bound), 1) : 0;
    }

    /** Moves each row's bound that the unknowns' bounds keep it from meeting, if it is missed by rounding alone. */
    void forgive(List<Piece> pieces, int primals, Entries entries) {
        double[] least = new double[pieces.size()];
        double[] greatest = new double[pieces.size()];
        double[] steepest = new double[pieces.size()];
        entries.forEach((j, row, value) -> {
            if (j < primals && row >= primals && value != 0) {
                least[row] += value * pieces.get(j).confine(-value * Double.POSITIVE_INFINITY);
                greatest[row] += value * pieces.get(j).confine(value * Double.POSITIVE_INFINITY);
                steepest[row] = Math.max(steepest[row], Math.abs(value));
            }
        });
        for (int row = primals; row < pieces.size(); row++) {
            Piece piece = pieces.get(row);
            double miss = Math.max(least[row] - piece.high(), piece.low() - greatest[row]);
            // A row of small entries is in small units, and so is its rounding.
            double allowed = ofBounds * (steepest[row] > 0 ? Math.min(steepest[row], 1) : 1);
            if (piece.inverted() && miss > 0 && miss <= allowed) {
                double low = Math.min(piece.low(), greatest[row]);
                double high = Math.max(piece.high(), least[row]);
                pieces.set(row, new Piece(low, high, piece.offset(), piece.slope(), true));
            }
        }
    }
}
