package io.resolvent.kernel.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

/**
 * Projections onto the simplex and the L1 ball without sorting, by Newton's method on Σ max(xᵢ − level, 0) = radius. It starts from the
 * last projection's level, which a converging method hardly moves. The answer is computed from the entries that are kept, so
 * its bits do not depend on that start. One instance serves one thread.
 */
public final class Simplex {
    /** If the levels taken off add up to more radii than this, the radius would lose digits beside them. */
    private static final double MOST_RADII = 16;

    private final SumAbove above = new SumAbove();
    /** The latest level, and how many entries lay above it. */
    private double level = Double.NaN;

    private double kept;

    /** Projects onto {x ≥ 0, Σx = radius}. */
    public void project(double[] x, double radius, double[] out) {
        threshold(x, false, radius, out);
    }

    public void projectOntoL1Ball(double[] x, double radius, double[] out) {
        threshold(x, true, radius, out);
    }

    private void threshold(double[] x, boolean absolute, double radius, double[] out) {
        if (isModest(absolute, radius)) {
            level = search(x, absolute, 0, level, radius);
        }
        if (!isModest(absolute, radius)) {
            // Measured from the greatest entry, the radius is not lost.
            double top = KERNELS.max(x, absolute);
            double fromTop = search(x, absolute, top, level - top, radius);
            fromTop = Double.isNaN(fromTop) ? search(x, absolute, top, -radius, radius) : fromTop;
            level = top + fromTop;
            double fromZero = isModest(absolute, radius) ? search(x, absolute, 0, level, radius) : Double.NaN;
            if (Double.isNaN(fromZero)) {
                KERNELS.keepAbove(x, absolute, top, Double.isNaN(fromTop) ? -radius : fromTop, out);
                return;
            }
            level = fromZero;
        }
        if (absolute && level <= 0) {
            System.arraycopy(x, 0, out, 0, x.length);
        } else {
            KERNELS.keepAbove(x, absolute, 0, level, out);
        }
    }

    private boolean isModest(boolean absolute, double radius) {
        return (absolute ? level : Math.abs(level)) * kept <= MOST_RADII * radius;
    }

    /**
     * The level, measured from an origin; NaN if no entry lies above the guess. From any other guess, the first step lands below the
     * answer. Each later one divides excess × count by four, which bounds the passes by about log₄(n²/ε).
     */
    private double search(double[] x, boolean absolute, double origin, double guess, double radius) {
        if (Double.isNaN(guess)) {
            return guess;
        }
        KERNELS.sumAbove(x, absolute, origin, guess, above);
        double found = Double.NaN;
        for (int step = 0; above.count > 0; step++) {
            kept = above.count;
            found = (above.sum - radius) / kept;
            KERNELS.sumAbove(x, absolute, origin, found, above);
            if (above.count == kept || (above.count > kept && step > 0)) {
                break;
            }
        }
        return found;
    }
}
