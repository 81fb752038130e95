package io.resolvent.kernel.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

/**
 * Projections onto the simplex and the L1 ball without sorting, by Newton's method on Σ max(xᵢ − level, 0) = radius. It starts from the
 * last projection's level, which a converging method hardly moves. The answer is computed from the entries that are kept, so
 * its bits do not depend on that start. One instance serves one thread.
 */
public final class Simplex {
    /** Beside a level of more radii than this, the radius would lose digits. */
    private static final double MOST_RADII = 8;

    private final SumAbove above = new SumAbove();
    private double level = Double.NaN;

    /** Projects onto {x ≥ 0, Σx = radius}. */
    public void project(double[] x, double radius, double[] out) {
        threshold(x, false, radius, out);
    }

    public void projectOntoL1Ball(double[] x, double radius, double[] out) {
        threshold(x, true, radius, out);
    }

    private void threshold(double[] x, boolean absolute, double radius, double[] out) {
        if (isModest(level, absolute, radius)) {
            level = search(x, absolute, 0, level, radius);
        }
        if (!isModest(level, absolute, radius)) {
            double top = KERNELS.max(x, absolute);
            if (isModest(top, absolute, radius) || isModest(top - radius, absolute, radius)) {
                level = search(x, absolute, 0, top - radius, radius);
            }
            if (!isModest(level, absolute, radius)) {
                thresholdFromTop(x, absolute, top, radius, out);
                return;
            }
        }
        if (absolute && level <= 0) {
            System.arraycopy(x, 0, out, 0, x.length);
        } else {
            KERNELS.keepAbove(x, absolute, 0, level, out);
        }
    }

    private static boolean isModest(double level, boolean absolute, double radius) {
        return (absolute ? level : Math.abs(level)) <= MOST_RADII * radius;
    }

    /** Measured from the greatest entry, the radius is not lost. */
    private void thresholdFromTop(double[] x, boolean absolute, double top, double radius, double[] out) {
        double fromTop = search(x, absolute, top, level > top - radius && level < top ? level - top : -radius, radius);
        level = top + fromTop;
        KERNELS.keepAbove(x, absolute, top, Double.isNaN(fromTop) ? -radius : fromTop, out);
    }

    /**
     * The level, measured from an origin; NaN if no entry lies above the guess. From any other guess, the first step lands below the
     * answer. Each later one divides excess × count by four, which bounds the passes by about log₄(n²/ε).
     */
    private double search(double[] x, boolean absolute, double origin, double guess, double radius) {
        KERNELS.sumAbove(x, absolute, origin, guess, above);
        double found = Double.NaN;
        for (int step = 0; above.count > 0; step++) {
            double kept = above.count;
            found = (above.sum - radius) / kept;
            KERNELS.sumAbove(x, absolute, origin, found, above);
            if (above.count == kept || (above.count > kept && step > 0)) {
                break;
            }
        }
        return found;
    }
}
