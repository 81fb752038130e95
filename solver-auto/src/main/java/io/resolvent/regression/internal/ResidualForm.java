package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

/**
 * A {@link Quadratic}'s smooth part as ½‖r‖², where r is linear in x and each row is weighted by the root of its curvature.
 * An intercept is projected out along a unit vector u. The product ⟨u, r⟩ is kept apart, so that sparse columns stay sparse.
 */
public final class ResidualForm implements Quadratic.Form {
    /** Any upper bound on a curvature is safe, so cancellation is guarded from below by this share of the whole. */
    public static final double LEAST_CURVATURE = 1e-14;

    /** The columns as they are, and under the rows' weights. */
    public final Columns plain;

    public Columns columns;
    /** The rows' weights; empty if all are 1. */
    public double[] roots = {};

    private final double[] residual;
    private final double[] unit;
    private final boolean hasIntercept;
    /** Each column's component along u. */
    private final double[] along;
    /** The weighting under which each column was measured. */
    private final int[] measured;

    private double residualAlong;
    /** The length of the intercept's column, before it was made u. */
    private double unitLength;
    /** Counts the changes of the weights, and the one that {@link #columns} has. */
    private int weighting = 1;

    private int weightingOfColumns = 1;

    ResidualForm(Design design, Columns plain) {
        this.plain = plain;
        columns = plain;
        hasIntercept = design.hasIntercept();
        unit = design.unit();
        unitLength = hasIntercept ? Math.sqrt(KERNELS.sumAbs(design.data().weightsOrOnes())) : 0;
        residual = new double[design.rows()];
        measured = new int[design.columns()];
        along = new double[hasIntercept ? design.columns() : 0];
    }

    void reweigh(double[] latest) {
        roots = latest;
        weighting++;
        if (hasIntercept) {
            unitLength = KERNELS.norm(roots);
            KERNELS.scale(1 / unitLength, roots, unit);
        }
    }

    /** Takes r from the loss's evaluation, where it is orthogonal to u, and measures the columns that are new. */
    void centre(int[] set, Loss loss, double[] curvature) {
        if (weightingOfColumns != weighting) {
            weightingOfColumns = weighting;
            columns = plain.weighted(roots, columns);
        }
        columns.load(set, set.length);
        System.arraycopy(loss.derivatives(), 0, residual, 0, residual.length);
        for (int i = 0; i < roots.length; i++) {
            residual[i] /= roots[i] + Double.MIN_NORMAL;
        }
        residualAlong = 0;
        for (int j : set) {
            if (measured[j] != weighting) {
                measured[j] = weighting;
                double whole = columns.squaredNorm(j);
                if (hasIntercept) {
                    along[j] = columns.dot(j, unit);
                }
                curvature[j] = Math.max(whole - along(j) * along(j), LEAST_CURVATURE * whole);
            }
        }
    }

    /** Finds the columns' components along u alone, without weighted copies of them. */
    public void measureAlong(int[] set) {
        if (hasIntercept) {
            double[] weighted = new double[residual.length];
            KERNELS.multiply(roots, unit, weighted);
            plain.load(set, set.length);
            for (int j : set) {
                along[j] = measured[j] == weighting ? along[j] : plain.dot(j, weighted);
                measured[j] = weighting;
            }
        }
    }

    public double along(int j) {
        return hasIntercept ? along[j] : 0;
    }

    /** The squared length of the mean that a column came with, which shares in the rounding of its entries. */
    double squaredMean(int j) {
        double mean = along(j) + unitLength * plain.scaled.removedOffset(j);
        return mean * mean;
    }

    /** Takes a change of the residual to the change of the loss's derivatives that the model expects. */
    void unweigh(double[] change) {
        KERNELS.multiply(roots, change, change);
    }

    /** A combination of columns, with u projected out. */
    double[] combine(int[] list, double[] weights, int count) {
        double[] sum = new double[residual.length];
        for (int k = 0; k < count; k++) {
            columns.addScaled(weights[k], list[k], sum);
        }
        KERNELS.addScaled(-KERNELS.dot(unit, sum), unit, sum);
        return sum;
    }

    @Override
    public double value() {
        return (KERNELS.dot(residual, residual) - residualAlong * residualAlong) / 2;
    }

    @Override
    public double slope(int j) {
        return columns.dot(j, residual) - along(j) * residualAlong;
    }

    @Override
    public void move(int j, double change) {
        columns.addScaled(change, j, residual);
        residualAlong += change * along(j);
    }

    /** In one pass over the residual. */
    @Override
    public double moveThenSlope(int j, double change, int next) {
        residualAlong += change * along(j);
        return columns.addScaledThenDot(change, j, next, residual) - along(next) * residualAlong;
    }

    @Override
    public int entries(int j) {
        return columns.entries(j);
    }

    @Override
    public double[][] products(int[] list, int from, int to) {
        double[][] out = columns.products(list, from, to);
        for (int p = from; p < to && hasIntercept; p++) {
            for (int q = 0; q < p; q++) {
                out[p - from][q] -= along[list[p]] * along[list[q]];
            }
        }
        return out;
    }

    @Override
    public double residualNorm() {
        return KERNELS.norm(residual);
    }

    public int rows() {
        return residual.length;
    }
}
