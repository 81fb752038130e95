package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import org.jspecify.annotations.Nullable;

/** When a {@link GramForm} is taken anew, and on which rows. The gradient is exact, so a rough one only slows the convergence. */
final class HessianRefresh {
    /** How much of the rows' curvature may have moved while its old values still serve. */
    private static final double DRIFT = 0.25;

    /** About five rows for each column of the largest Gram matrix. */
    private static final int LEAST_SAMPLE = 3000;

    private int age;
    /** The times in this solve that a corrected Hessian has had to be renewed. */
    private int letdowns;

    private double[] sampled = {};

    /** Whether to go on with secants. A solve that they keep letting down turns to Newton's own steps. */
    boolean trustsSecants() {
        return letdowns < 3;
    }

    /**
     * The roots of the weights for a new Hessian, or null to keep the one that has these. One that secants correct lasts
     * longer, and needs only a sample of the rows.
     *
     * @param progress the violation over that of the step before: 0 at first, and infinite if that step was cut short
     */
    double @Nullable [] roots(double[] kept, double[] latest, double progress, boolean corrected) {
        letdowns = progress == 0 ? 0 : letdowns;
        if (kept.length > 0) {
            boolean young = ++age <= 3 && Double.isFinite(progress);
            if (corrected ? young || progress <= 0.3 : progress <= 0.25 && !hasDrifted(kept, latest)) {
                return null;
            }
            letdowns += corrected ? 1 : 0;
        }
        age = 0;
        double size = Math.max(LEAST_SAMPLE, latest.length / 16.0) * Math.pow(1.5, letdowns);
        sampled = corrected && trustsSecants() && 1.5 * size < latest.length ? latest : new double[0];
        return sampled.length > 0 ? sample(latest, size) : latest;
    }

    /** The roots of which the Hessian's are a sample; none if it has all rows. */
    double[] sampled() {
        return sampled;
    }

    private static boolean hasDrifted(double[] kept, double[] latest) {
        double squares = KERNELS.dot(latest, latest);
        return 4 * (squares - 2 * KERNELS.dot(latest, kept) + KERNELS.dot(kept, kept)) > DRIFT * DRIFT * squares;
    }

    /** Keeps each row with a chance in proportion to its curvature, and weighs it up to stand for the others. */
    private static double[] sample(double[] roots, double size) {
        double quantum = KERNELS.dot(roots, roots) / size;
        double least = Math.sqrt(quantum);
        double[] kept = new double[roots.length];
        // The golden ratio's multiples are spread evenly, and fall in with no period of the rows.
        for (int i = 0, dice = 0; i < roots.length; i++, dice += 0x9E3779B9) {
            kept[i] = roots[i] * roots[i] > quantum * (dice >>> 1) * 0x1p-31 ? Math.max(roots[i], least) : 0;
        }
        return kept;
    }
}
