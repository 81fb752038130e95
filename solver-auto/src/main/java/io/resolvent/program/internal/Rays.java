package io.resolvent.program.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a direction d proves a {@link PiecewiseForm} to have no solution: ⟨d, Mz + a⟩ is below zero for every z and
 * every a in A(z), by more than the rounding of the problem's constants. Each entry of Mᵀd is judged against its own terms.
 */
final class Rays {
    /** The share of its terms that an entry of Mᵀd may have with the wrong sign. */
    private static final double SLACK = 1e-9;

    /** A direction that misses by less than this is worth making exact. */
    private static final double NEARLY = 1e-5;

    /** An iterate's direction holds noise, so entries below each of these fractions of the largest are dropped in turn. */
    private static final double[] NOISE = {1e-14, 1e-11, 1e-8, 1e-5, 1e-2};

    /** A bound this many times the typical size would turn the rounding of its entry into a term of the sum. */
    private static final double FAR = 1e4;

    private Rays() {}

    /** A proof made from a candidate, or null. A descent uses only the primal entries, and any other only the multipliers. */
    static double @Nullable [] within(PiecewiseForm form, Scales scales, double[] candidate, boolean isDescent) {
        BitSet multipliers = form.multipliers();
        double[] d = new double[candidate.length];
        for (int i = 0; i < d.length; i++) {
            Piece piece = form.pieces()[i];
            boolean bounded = Double.isFinite(candidate[i] > 0 ? piece.high() : piece.low());
            d[i] = (multipliers.isEmpty() || multipliers.get(i) != isDescent) && bounded == piece.inverted()
                    ? candidate[i]
                    : 0;
        }
        double top = KERNELS.max(d, true);
        for (int k = 0; k < NOISE.length && top > 0; k++) {
            boolean isNew = dropBelow(NOISE[k] * top, d) || k == 0;
            if (isNew && proves(form, scales, d, isDescent, SLACK)) {
                return d;
            }
            if (isNew && proves(form, scales, d, isDescent, NEARLY)) {
                double[] exact = NullVector.near(form.matrix(), d, NEARLY);
                if (proves(form, scales, exact, isDescent, SLACK)) {
                    return exact;
                }
            }
        }
        return null;
    }

    /** Returns whether it changed anything. */
    private static boolean dropBelow(double least, double[] d) {
        boolean dropped = false;
        for (int i = 0; i < d.length; i++) {
            if (d[i] != 0 && Math.abs(d[i]) < least) {
                d[i] = 0;
                dropped = true;
            }
        }
        return dropped;
    }

    private static boolean proves(PiecewiseForm form, Scales scales, double[] d, boolean isDescent, double allowed) {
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
            boolean isFar = Math.abs(ofUnknown) > FAR * Math.abs(w) * scales.typical[scales.family[j]];
            // Along a descent the objective must not curve at all, whatever the bounds.
            boolean curves = w != 0 && isDescent && !form.multipliers().get(j);
            if (Double.isInfinite(ofUnknown) || curves || (isFar && Math.abs(w) <= allowed * terms)) {
                slack = Math.max(slack, Math.abs(w) / terms);
                ofUnknown = 0;
            }
            if (slack > allowed) {
                return false;
            }
            double ofValue =
                    d[j] == 0 ? 0 : d[j] * (!piece.inverted() ? piece.offset() : d[j] > 0 ? piece.high() : piece.low());
            // Rounding may have made a 0 into a small constant, but leaves an exact 0 alone.
            greatest += ofUnknown + ofValue + Math.min(Math.abs(ofValue), Math.abs(d[j]) * form.rounding()[j]);
            size += Math.abs(ofValue) + (ofUnknown == 0 ? 0 : Math.abs(ofUnknown / w) * terms);
        }
        return greatest < -Math.max(SLACK, 1e3 * slack) * size;
    }

    /** The end of the piece's domain towards which w points. */
    private static double farthestUnknown(Piece piece, double w) {
        return piece.confine(w > 0 ? POSITIVE_INFINITY : NEGATIVE_INFINITY);
    }
}
