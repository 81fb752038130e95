package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * ½‖r‖² + penalty over a working set, where r is linear in x. An intercept that is not yet in the columns is projected
 * out along a unit vector u: the residual's last entry holds ⟨u, r⟩, so that sparse columns stay sparse.
 */
public final class Quadratic {
    public final Penalty penalty;
    public final Columns columns;
    public final double[] x;
    public final double[] residual;
    /** Each loaded column's squared norm once u is projected out, and its component along u. */
    public final double[] curvature;

    public final double[] along;
    public int[] working = new int[0];
    /** Whether the columns differ from those of the previous working set. */
    public boolean reweighted;

    /** The entries that the matrix stores. */
    public final int entries;

    private double @Nullable [] unit;
    private final int m;
    private final boolean hasIntercept;
    private final boolean needsCentring;

    public Quadratic(Design design, Penalty penalty, double[] x) {
        this.penalty = penalty;
        this.x = x;
        m = design.matrix().rows();
        entries = design.matrix().storedEntries();
        columns = Columns.of(design.matrix());
        hasIntercept = design.hasIntercept();
        needsCentring = design.needsCentring();
        residual = new double[m + 1];
        curvature = new double[x.length];
        along = new double[hasIntercept ? x.length : 0];
    }

    /** Takes the loss's second-order model at its latest evaluation, where the residual is orthogonal to u. */
    public void focus(int[] set, Loss loss) {
        double[] weights = loss.rootsOfCurvature();
        working = set;
        reweighted = weights != null;
        columns.load(set, weights);
        System.arraycopy(loss.derivatives(), 0, residual, 0, m);
        for (int i = 0; weights != null && i < m; i++) {
            residual[i] /= weights[i];
        }
        residual[m] = 0;
        if ((needsCentring && unit == null) || (hasIntercept && weights != null)) {
            unit = weights != null
                    ? weights
                    : DoubleStream.generate(() -> 1).limit(m).toArray();
            KERNELS.scale(1 / KERNELS.norm(unit), unit, unit);
        }
        for (int j : set) {
            if (reweighted || curvature[j] == 0) {
                double whole = columns.squaredNorm(j);
                if (unit != null) {
                    along[j] = columns.dot(j, unit);
                }
                // Any upper bound is safe, so cancellation is guarded from below.
                curvature[j] = Math.max(whole - along(j) * along(j), 1e-14 * whole);
            }
        }
    }

    /** A loaded column's squared norm before u is projected out. */
    double squaredLength(int j) {
        return curvature[j] + along(j) * along(j);
    }

    /** A combination of columns, with u projected out. */
    double[] combine(int[] list, double[] weights, int count) {
        double[] sum = new double[m];
        for (int k = 0; k < count; k++) {
            columns.addScaled(weights[k], list[k], sum);
        }
        if (unit != null) {
            KERNELS.addScaled(-KERNELS.dot(unit, sum), unit, sum);
        }
        return sum;
    }

    public double along(int j) {
        return hasIntercept ? along[j] : 0;
    }

    public double slope(int j) {
        return columns.dot(j, residual) - along(j) * residual[m];
    }

    public void set(int j, double value) {
        double change = value - x[j];
        x[j] = value;
        columns.addScaled(change, j, residual);
        residual[m] += change * along(j);
    }

    /** Minimises over each coordinate in turn, and returns the largest violation that it removed. */
    public double sweep(int[] over, int count) {
        double largest = 0;
        for (int k = 0; k < count; k++) {
            int j = over[k];
            double whole = curvature[j] + penalty.l2();
            double target = curvature[j] * x[j] - slope(j);
            double excess = penalty.pull(-target) - penalty.l1();
            double value = excess > 0 && whole > 0 ? Math.copySign(excess / whole, target) : 0;
            if (value != x[j]) {
                double removed = Math.abs(value - x[j]) * whole;
                largest = removed > largest ? removed : largest;
                set(j, value);
            }
        }
        return largest;
    }

    public double objective() {
        double sum = (KERNELS.dot(residual, 0, residual, 0, m) - residual[m] * residual[m]) / 2;
        for (int j : working) {
            sum += penalty.l1() * Math.abs(x[j]) + penalty.l2() * x[j] * x[j] / 2;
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
