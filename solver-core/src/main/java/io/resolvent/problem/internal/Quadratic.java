package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import org.jspecify.annotations.Nullable;

/**
 * ½‖r‖² + penalty over a working set, where r is linear in x. An intercept that is not yet in the columns is projected
 * out along a unit vector u: the residual's last entry holds ⟨u, r⟩, so that sparse columns stay sparse.
 */
public final class Quadratic {
    public Penalty penalty;
    public Columns columns;
    public final double[] x;
    public final double[] residual;
    /** Each loaded column's squared norm once u is projected out, and its component along u. */
    public final double[] curvature;

    public final double[] along;
    public int[] working = new int[0];
    /** Counts the times that the curvature has changed. */
    int revision;
    /** Counts the times that the columns have changed. */
    private int version;

    private final Columns plain;
    /** The version at which each column's curvature was measured. */
    private final int[] measured;

    private double[] roots = {};
    private final double[] unit;
    /** The length of the intercept's column, before it was made u. */
    private double unitLength;

    private @Nullable Hessian kept;
    /** Stands in for the residual, while it is not null. */
    private @Nullable Hessian hessian;

    private final Renewal renewal = new Renewal();
    private boolean corrected;
    private int weighedAt;
    private final int m;
    private final boolean hasIntercept;

    Quadratic(Design design, Columns plain, Penalty penalty) {
        this.penalty = penalty;
        this.plain = plain;
        columns = plain;
        m = design.rows();
        x = new double[design.columns()];
        hasIntercept = design.hasIntercept();
        unit = design.unit();
        unitLength = hasIntercept ? Math.sqrt(KERNELS.sumAbs(design.data().weightsOrOnes())) : 0;
        residual = new double[m + 1];
        curvature = new double[x.length];
        measured = new int[x.length];
        along = new double[hasIntercept ? x.length : 0];
        version = 1;
    }

    /** Takes the loss's second-order model at its latest evaluation, where the residual is orthogonal to u. */
    public void focus(int[] set, Loss loss) {
        reweigh(loss.rootsOfCurvature());
        focusOnResidual(set, loss);
    }

    /** The same, through a {@link Hessian} where that pays. The progress of the last step decides its {@link Renewal}. */
    public void focus(int[] set, Loss loss, double[] gradient, double progress) {
        double[] latest = loss.rootsOfCurvature();
        if (latest == null || !Hessian.pays(set, plain)) {
            reweigh(latest);
            focusOnResidual(set, loss);
            return;
        }
        Hessian products = kept == null ? new Hessian(x.length) : kept;
        revision += corrected ? 1 : 0;
        corrected = renewal.trustsSecants() && Hessian.isWorthCorrecting(set, plain);
        reweigh(renewal.roots(products.size() == 0 ? new double[0] : roots, latest, progress, corrected));
        kept = products;
        hessian = products;
        working = set;
        if (hasIntercept) {
            measureAlong(set);
        }
        products.extend(set, plain, roots, renewal.sampled(), this::along);
        if (corrected) {
            revision++;
            products.correct(KERNELS.dot(latest, latest) / KERNELS.dot(roots, roots), x, gradient);
        }
        products.centre(loss.value(), gradient);
        for (int j : set) {
            curvature[j] = products.product(j, j);
            measured[j] = version;
        }
    }

    private void measureAlong(int[] set) {
        double[] weighted = new double[m];
        KERNELS.multiply(roots, unit, weighted);
        plain.load(set, set.length);
        for (int j : set) {
            along[j] = measured[j] == version ? along[j] : plain.dot(j, weighted);
        }
    }

    private void reweigh(double @Nullable [] latest) {
        if (latest == null) {
            return;
        }
        roots = latest;
        version++;
        revision++;
        if (kept != null) {
            kept.clear();
        }
        if (hasIntercept) {
            unitLength = KERNELS.norm(roots);
            KERNELS.scale(1 / unitLength, roots, unit);
        }
    }

    private void focusOnResidual(int[] set, Loss loss) {
        hessian = null;
        working = set;
        if (roots.length > 0 && weighedAt != version) {
            weighedAt = version;
            columns = plain.weighted(roots, columns);
        }
        columns.load(set, set.length);
        System.arraycopy(loss.derivatives(), 0, residual, 0, m);
        for (int i = 0; i < roots.length; i++) {
            residual[i] /= roots[i] + Double.MIN_NORMAL;
        }
        residual[m] = 0;
        for (int j : set) {
            if (measured[j] != version) {
                measured[j] = version;
                double whole = columns.squaredNorm(j);
                if (hasIntercept) {
                    along[j] = columns.dot(j, unit);
                }
                // Any upper bound is safe, so cancellation is guarded from below.
                curvature[j] = Math.max(whole - along(j) * along(j), 1e-14 * whole);
            }
        }
    }

    /** Takes a change of the residual to the change of the loss's derivatives that the model expects. */
    void unweigh(double[] change) {
        KERNELS.multiply(roots, change, change);
    }

    /** A loaded column's squared norm with the mean that it came with, which sets the rounding of its entries. */
    double squaredLength(int j) {
        double mean = along(j) + unitLength * plain.scaled.removedOffset(j);
        return curvature[j] + mean * mean;
    }

    /** The size of the residual, against which the rounding of a slope is judged. */
    double residualNorm() {
        return Math.sqrt(hessian == null ? KERNELS.dot(residual, 0, residual, 0, m) : 2 * Math.abs(hessian.value()));
    }

    /** A combination of columns, with u projected out. */
    double[] combine(int[] list, double[] weights, int count) {
        double[] sum = new double[m];
        for (int k = 0; k < count; k++) {
            columns.addScaled(weights[k], list[k], sum);
        }
        if (hasIntercept) {
            KERNELS.addScaled(-KERNELS.dot(unit, sum), unit, sum);
        }
        return sum;
    }

    public double along(int j) {
        return hasIntercept ? along[j] : 0;
    }

    /** The work of reading a column. */
    public int entries(int j) {
        return hessian == null ? columns.entries(j) : hessian.size();
    }

    public boolean hasProducts() {
        return hessian != null;
    }

    /** out[p − from][q] is the curvature between list[p] and list[q], for from ≤ p < to and q < p. */
    double[][] products(int[] list, int from, int to) {
        double[][] out = hessian == null ? columns.products(list, from, to) : new double[to - from][to];
        for (int p = from; p < to && (hessian != null || hasIntercept); p++) {
            double[] row = out[p - from];
            for (int q = 0; q < p; q++) {
                row[q] = hessian == null ? row[q] - along[list[p]] * along[list[q]] : hessian.product(list[p], list[q]);
            }
        }
        return out;
    }

    public double slope(int j) {
        return hessian != null ? hessian.slope(j) : columns.dot(j, residual) - along(j) * residual[m];
    }

    public void set(int j, double value) {
        double change = value - x[j];
        x[j] = value;
        if (hessian != null) {
            hessian.move(j, change);
            return;
        }
        columns.addScaled(change, j, residual);
        residual[m] += change * along(j);
    }

    /** Sets one coordinate and returns the slope of the next, in one pass over the residual. */
    private double setThenSlope(int j, double value, int next) {
        if (hessian != null) {
            set(j, value);
            return slope(next);
        }
        double change = value - x[j];
        x[j] = value;
        residual[m] += change * along(j);
        return columns.addScaledThenDot(change, j, next, residual) - along(next) * residual[m];
    }

    /** Minimises over each coordinate in turn, and returns the largest violation that it removed. */
    public double sweep(int[] over, int count) {
        double largest = 0;
        double slope = count > 0 ? slope(over[0]) : 0;
        for (int k = 0; k < count; k++) {
            int j = over[k];
            int next = over[Math.min(k + 1, count - 1)];
            double whole = curvature[j] + penalty.l2(j);
            double target = curvature[j] * x[j] - slope;
            double excess = penalty.pull(-target) - penalty.l1(j);
            double value = excess > 0 && whole > 0 ? Math.copySign(excess / whole, target) : 0;
            if (value != x[j]) {
                double removed = penalty.relative(j, Math.abs(value - x[j]) * whole);
                largest = removed > largest ? removed : largest;
                slope = setThenSlope(j, value, next);
            } else {
                slope = slope(next);
            }
        }
        return largest;
    }

    public double objective() {
        double sum = hessian != null
                ? hessian.value()
                : (KERNELS.dot(residual, 0, residual, 0, m) - residual[m] * residual[m]) / 2;
        for (int j : working) {
            sum += penalty.value(j, x[j]);
        }
        return sum;
    }

    /** Moves the listed coordinates to new values, unless that raises the objective. Overwrites the values. */
    public boolean tryMove(int[] list, double[] values, int count) {
        double before = objective();
        swap(list, values, count);
        boolean better = objective() <= before * (1 + 1e-14);
        if (!better) {
            swap(list, values, count);
        }
        return better;
    }

    private void swap(int[] list, double[] values, int count) {
        for (int k = 0; k < count; k++) {
            double old = x[list[k]];
            if (old != values[k]) {
                set(list[k], values[k]);
            }
            values[k] = old;
        }
    }
}
