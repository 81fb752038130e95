package io.resolvent.auto.program;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a direction d proves a {@link PiecewiseForm} to have no solution: ⟨d, Mz + a⟩ is below zero for every z and
 * every a in A(z). Each entry of Mᵀd is judged against its own terms, so the check does not depend on units.
 */
final class Rays {
    /** The share of its terms that an entry of Mᵀd may have with the wrong sign. */
    private static final double SLACK = 1e-9;

    /** An iterate's direction holds noise, so entries below each of these fractions of the largest are dropped in turn. */
    private static final double[] NOISE = {1e-14, 1e-11, 1e-8, 1e-5, 1e-2};

    private Rays() {}

    /** A proof that uses only the chosen entries of a candidate, or null. */
    static double @Nullable [] within(PiecewiseForm form, double[] candidate, IntPredicate chosen) {
        double[] d = new double[candidate.length];
        for (int i = 0; i < d.length; i++) {
            Piece piece = form.pieces()[i];
            boolean bounded = Double.isFinite(candidate[i] > 0 ? piece.high() : piece.low());
            d[i] = chosen.test(i) && bounded == piece.inverted() ? candidate[i] : 0;
        }
        double top = KERNELS.max(d, true);
        for (int k = 0; k < NOISE.length && top > 0; k++) {
            double least = NOISE[k] * top;
            Arrays.setAll(d, i -> Math.abs(d[i]) < least ? 0 : d[i]);
            if (proves(form, d)) {
                return d;
            }
        }
        return null;
    }

    private static boolean proves(PiecewiseForm form, double[] d) {
        Sparse m = form.matrix();
        double greatest = 0;
        double size = 0;
        double slack = 0;
        for (int j = 0; j < d.length; j++) {
            double w = 0;
            double terms = 0;
            for (int k = m.starts()[j]; k < m.starts()[j + 1]; k++) {
                double term = m.values()[k] * d[m.index()[k]];
                w += term;
                terms += Math.abs(term);
            }
            Piece piece = form.pieces()[j];
            double ofUnknown = w == 0 ? 0 : w * farthestUnknown(piece, w);
            if (Double.isInfinite(ofUnknown)) {
                slack = Math.max(slack, Math.abs(w) / terms);
                ofUnknown = 0;
            }
            if (slack > SLACK) {
                return false;
            }
            double ofValue =
                    d[j] == 0 ? 0 : d[j] * (!piece.inverted() ? piece.offset() : d[j] > 0 ? piece.high() : piece.low());
            greatest += ofUnknown + ofValue;
            size += Math.abs(ofValue) + (ofUnknown == 0 ? 0 : Math.abs(ofUnknown / w) * terms);
        }
        return greatest < -Math.max(SLACK, 1e3 * slack) * size;
    }

    /** The end of the piece's domain towards which w points. */
    private static double farthestUnknown(Piece piece, double w) {
        return piece.confine(w > 0 ? POSITIVE_INFINITY : NEGATIVE_INFINITY);
    }
}
