package io.resolvent.kernel.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

/** Projections onto the simplex and the L1 ball without sorting. One instance serves one thread. */
public final class Simplex {
    private final SumAbove above = new SumAbove();

    /** Projects onto {x ≥ 0, Σx = radius}. */
    public void project(double[] x, double radius, double[] out) {
        threshold(x, false, radius, out);
    }

    public void projectOntoL1Ball(double[] x, double radius, double[] out) {
        // One entry beyond the radius settles it without the pass that sums them all.
        double top = KERNELS.max(x, true);
        if (top <= radius && KERNELS.sumAbs(x) <= radius) {
            System.arraycopy(x, 0, out, 0, x.length);
        } else {
            threshold(x, true, top, radius, out);
        }
    }

    private void threshold(double[] x, boolean absolute, double radius, double[] out) {
        threshold(x, absolute, KERNELS.max(x, absolute), radius, out);
    }

    /**
     * Newton's method on Σ max(xᵢ − level, 0) = radius. Levels are measured from the greatest entry, so that the radius
     * is not lost beside it. Each step divides excess × count by four, which bounds the passes by about log₄(n²/ε).
     */
    private void threshold(double[] x, boolean absolute, double top, double radius, double[] out) {
        double level = -radius;
        double kept = Double.POSITIVE_INFINITY;
        while (true) {
            KERNELS.sumAbove(x, absolute, top, level, above);
            if (above.count >= kept || above.count == 0) {
                break;
            }
            kept = above.count;
            level = (above.sum - radius) / kept;
        }
        KERNELS.keepAbove(x, absolute, top, level, out);
    }
}
