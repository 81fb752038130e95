package io.resolvent.auto.program;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.Piece;
import java.util.Arrays;

/** Turns a point inside the bounds into one exactly on those that are active, as a certificate needs. */
final class Polish {
    private static final int ROUNDS = 3;

    private final Sparse matrix;
    private final Piece[] pieces;
    private final ShiftedSystem system;
    private final double[] image;

    Polish(Sparse matrix, Piece[] pieces, ShiftedSystem system) {
        this.matrix = matrix;
        this.pieces = pieces;
        this.system = system;
        image = new double[pieces.length];
    }

    /** The better of z moved onto the active bounds, and of the solution nearest to that of the equations they leave. */
    double[] of(double[] z, double[] active) {
        double[] moved = z.clone();
        double[] diagonal = new double[z.length];
        double[] constant = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            Piece piece = pieces[i];
            boolean atBound = !Double.isNaN(active[i]);
            Piece line = piece.inverted()
                    ? new Piece(
                                    atBound ? active[i] : NEGATIVE_INFINITY,
                                    atBound ? active[i] : POSITIVE_INFINITY,
                                    piece.offset(),
                                    piece.slope(),
                                    true)
                            .plainest()
                    : atBound ? Piece.within(active[i], active[i]) : piece;
            boolean held = line.low() == line.high();
            moved[i] = held ? line.low() : z[i];
            diagonal[i] = held ? POSITIVE_INFINITY : line.slope();
            constant[i] = line.offset();
        }
        double[] solved = moved.clone();
        system.factor(diagonal);
        for (int round = 0; round < ROUNDS; round++) {
            matrix.apply(solved, image);
            for (int i = 0; i < z.length; i++) {
                image[i] = Double.isFinite(diagonal[i]) ? image[i] + constant[i] + diagonal[i] * solved[i] : 0;
            }
            system.solve(image);
            KERNELS.addScaled(-1, image, solved);
        }
        confine(moved);
        confine(solved);
        return error(solved) <= error(moved) ? solved : moved;
    }

    void confine(double[] z) {
        Arrays.setAll(z, i -> pieces[i].confine(z[i]));
    }

    /** The worst row's natural residual, relative to its terms or to a millionth of the largest unknown. */
    double error(double[] z) {
        Arrays.fill(image, 0);
        double[] terms = new double[z.length];
        matrix.forEach((i, j, value) -> {
            image[i] += value * z[j];
            terms[i] += Math.abs(value * z[j]);
        });
        double floor = 1e-6 * KERNELS.max(z, true) + Double.MIN_NORMAL;
        double worst = 0;
        for (int i = 0; i < z.length; i++) {
            worst = Math.max(worst, Math.abs(z[i] - pieces[i].resolve(1, z[i] - image[i])) / (terms[i] + floor));
        }
        return worst;
    }
}
