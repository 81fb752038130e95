package io.resolvent.program.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Arrays;

/** Turns a point inside the bounds into one exactly on those that are active, as a certificate needs. */
final class Polish {

    /** What is below this share of its family's typical size is rounding, and becomes 0. */
    private static final double NOISE = 1e-14;

    private final Sparse matrix;
    private final Piece[] pieces;
    private final Scales scales;

    /** With the active bounds chosen, each unknown is either held at a value or has the subgradient constant + slope·z. */
    private final double[] slope;

    private final double[] constant;
    private final double[] point;

    /** Takes the bound that each piece's t is on, or NaN. */
    Polish(PiecewiseForm form, Scales scales, double[] z, double[] active) {
        this.scales = scales;
        matrix = form.matrix();
        pieces = form.pieces();
        slope = new double[z.length];
        constant = new double[z.length];
        point = z.clone();
        for (int i = 0; i < z.length; i++) {
            Piece piece = pieces[i];
            boolean atBound = !Double.isNaN(active[i]);
            if (!piece.inverted()) {
                slope[i] = atBound ? POSITIVE_INFINITY : piece.slope();
                constant[i] = piece.offset();
                point[i] = atBound ? active[i] : z[i];
            } else if (atBound) {
                constant[i] = active[i];
            } else if (piece.slope() > 0) {
                slope[i] = 1 / piece.slope();
                constant[i] = -piece.offset() / piece.slope();
            } else {
                slope[i] = POSITIVE_INFINITY;
                point[i] = piece.offset();
            }
        }
    }

    /** The point, moved onto the active bounds. */
    double[] moved() {
        return confined(point.clone());
    }

    /** The solution nearest to that, of the equations that the active bounds leave. It costs a factorisation. */
    double[] solved(NewtonSystem system, double[] sizes) {

        system.factor(slope, sizes);
        double[] move = new double[point.length];
        matrix.apply(point, move);
        Arrays.setAll(move, i -> slope[i] == POSITIVE_INFINITY ? 0 : -(move[i] + constant[i] + slope[i] * point[i]));
        system.solveExactly(move);

        Arrays.setAll(move, i -> slope[i] == POSITIVE_INFINITY ? point[i] : point[i] + move[i]);
        return confined(move);
    }

    private double[] confined(double[] z) {
        for (int i = 0; i < z.length; i++) {
            // The path ends in the middle of the solutions, which far bounds put so far out that the objective is lost
            // in rounding.
            boolean isZero = scales.mayRest(i) || Math.abs(z[i]) < NOISE * scales.typical[scales.family[i]];
            z[i] = pieces[i].confine(isZero ? 0 : z[i]);
        }
        return z;
    }
}
