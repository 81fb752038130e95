package io.resolvent.problem.internal.certificate;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.problem.internal.Evaluation;
import java.util.Arrays;

/**
 * Judges each row's residual against the terms that the row adds up, Σⱼ|∂Fᵢ/∂xⱼ·xⱼ|, so that no choice of units
 * changes the verdict. The terms are found by probing, which serves a lambda as well as a matrix.
 */
final class RowwiseResidual {

    /** The relative length of a probe: short enough for a slope, and ten digits above the rounding. */
    private static final double NUDGE = 1e-6;
    /** What a few hundred operations leave of a row's terms. */
    private static final double ROUNDING = 1e-13;

    /** A row whose terms all tend to zero has no relative error, so it is judged against this share of what they could be. */
    private static final double VANISHED = 1e-4;

    private final ResidualModel rows;
    private final Evaluation probed;
    private final double[] constants;
    private final double[] peaks;
    private final double[] terms;
    private final double[] reach;
    private final double[] atBase;
    private final double[] base;
    private final double[] spans;
    private final double[] probe;
    private boolean reachIsKnown;
    private boolean runsOff;

    /** Takes the size of each row where the unknowns are at rest, and the greatest value of each so far. */
    RowwiseResidual(ResidualModel rows, double[] constants, double[] peaks) {
        int dimension = rows.dimension();
        probed = new Evaluation(dimension);
        this.rows = rows;
        this.constants = constants;
        this.peaks = peaks;
        terms = new double[constants.length];
        reach = new double[constants.length];
        atBase = new double[constants.length];
        base = new double[dimension];
        spans = new double[dimension];
        probe = probed.point;
    }

    void notePeaks(double[] values) {
        for (int i = 0; i < peaks.length; i++) {
            peaks[i] = Math.max(peaks[i], Math.abs(values[i]));
        }
    }

    /** The rows at the probe, once that is moved to where they are defined. */
    private double[] rowsAtProbe() {
        rows.confine(probe);
        rows.evaluate(probed);
        return rows.rowValues(probed);
    }

    /** Finds the terms at x. The rest is a point of the problem's own, whose size stands in where x is small. */
    void measure(double[] x, double[] rest) {
        System.arraycopy(x, 0, probe, 0, x.length);
        System.arraycopy(rowsAtProbe(), 0, atBase, 0, atBase.length);
        System.arraycopy(probe, 0, base, 0, x.length);
        boolean finite = Double.isFinite(KERNELS.sumAbs(atBase)) && slopes(base, 3, terms);
        boolean needsReach = false;
        for (int i = 0; i < terms.length; i++) {
            terms[i] = finite ? terms[i] + Math.abs(atBase[i]) : 0;
            peaks[i] = Math.max(peaks[i], terms[i]);
            needsReach |= constants[i] == 0 || terms[i] < VANISHED * constants[i];
        }
        // In a primal-dual problem the data stand in A, so a row's constant says nothing of how far its unknown has
        // gone.
        runsOff = finite
                && terms.length == base.length
                && rows.blocks().size() == 1
                && (isFreeRay(false) || isFreeRay(true));
        Arrays.fill(spans, 1);
        reachIsKnown = finite && needsReach && measureReach(rest, spans);
        // Units can be dear to find, and only the floor of a row without a constant depends on them.
        for (int i = 0; reachIsKnown && i < terms.length; i++) {
            if (constants[i] == 0 && floor(i) > terms[i]) {
                reachIsKnown = measureReach(rest, rows.units());
                break;
            }
        }
    }

    private boolean isLost(int row) {
        return constants[row] <= 10 * ROUNDING * terms[row];
    }

    /**
     * Whether the unknowns whose rows' constants are lost in rounding can all grow, with or without those whose rows have none,
     * and no row in play notices. Nothing then holds them where they are: they have run off along a ray.
     */
    private boolean isFreeRay(boolean withoutConstantToo) {
        boolean anyLost = false;
        for (int j = 0; j < base.length; j++) {
            boolean grows = isLost(j) && (withoutConstantToo || constants[j] > 0);
            probe[j] = grows ? (1 + NUDGE) * base[j] : base[j];
            anyLost |= grows && constants[j] > 0 && base[j] != 0;
        }
        if (!anyLost) {
            return false;
        }
        double[] values = rowsAtProbe();
        boolean moved = false;
        for (int i = 0; i < base.length; i++) {
            if (base[i] != 0 && !(Math.abs(values[i] - atBase[i]) <= NUDGE * NUDGE * terms[i])) {
                return false;
            }
            moved |= constants[i] > 0 && probe[i] != base[i];
        }
        return moved;
    }

    /** The terms if every unknown were as large as the largest.  */
    private boolean measureReach(double[] rest, double[] units) {
        double size = 0;
        for (int j = 0; j < base.length; j++) {
            size = Math.max(size, Math.max(Math.abs(base[j]), Math.abs(rest[j])) / units[j]);
        }
        KERNELS.scale(size, units, spans);
        return slopes(spans, 2, reach);
    }

    /** The greatest change of each row under two opposed random nudges, and then one towards the origin. */
    private boolean slopes(double[] lengths, int count, double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < probe.length; j++) {
                double sign = (scatter(j) < 0.5) == (k == 0) ? 1 : -1;
                double weight = k == 2 ? -1 : sign * (1 + scatter(j + (k + 1L) * probe.length)) / 2;
                probe[j] = base[j] + NUDGE * weight * lengths[j];
            }
            double[] values = rowsAtProbe();
            if (!Double.isFinite(KERNELS.sumAbs(values))) {
                return false;
            }
            for (int i = 0; i < out.length; i++) {
                out[i] = Math.max(out[i], Math.abs(values[i] - atBase[i]) / NUDGE);
            }
        }
        return true;
    }

    /** A fixed number in [0, 1) that looks random. */
    private static double scatter(long index) {
        long bits = (index + 1) * 0x9E3779B97F4A7C15L;
        return (((bits ^ (bits >>> 31)) * 0xBF58476D1CE4E5B9L) >>> 11) * 0x1p-53;
    }

    /** The size that each row is judged against, from the latest measure. */
    void sizes(double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.max(terms[i], reachIsKnown ? floor(i) : 0);
        }
    }

    private double floor(int i) {
        return constants[i] > 0
                ? VANISHED * Math.min(reach[i], constants[i])
                : VANISHED * Math.min(reach[i], peaks[i]) + 1e-10 * reach[i];
    }

    /**
     * The worst row. Iterates that run away from a problem with no solution make its terms as large as they like, so a
     * residual must also be small beside the row's constant, and some constant must still show above the rounding.
     */
    double worst(double[] residuals, double[] sizes) {
        double worst = 0;
        boolean anyConstant = false;
        boolean anyVisible = false;
        for (int i = 0; i < residuals.length; i++) {
            worst = residuals[i] == 0 ? worst : Math.max(worst, residuals[i] / (residuals[i] + sizes[i]));
            if (constants[i] > 0) {
                double left = Math.min(Math.max(residuals[i] - ROUNDING * sizes[i], 0) / constants[i], 1);
                worst = Math.max(worst, left * left);
                anyConstant = true;
                anyVisible |= !isLost(i);
            }
        }
        return runsOff || (anyConstant && !anyVisible) ? 1 : worst;
    }
}
