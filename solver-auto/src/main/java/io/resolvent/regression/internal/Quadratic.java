package io.resolvent.regression.internal;

import org.jspecify.annotations.Nullable;

/** The loss's second-order model plus the penalty, over a working set of columns. A {@link Form} keeps its slopes. */
public final class Quadratic {
    /** One way to hold the smooth part while coordinates move. */
    public interface Form {
        double value();

        double slope(int j);

        /** Follows a change of coordinate j. */
        void move(int j, double change);

        default double moveThenSlope(int j, double change, int next) {
            move(j, change);
            return slope(next);
        }

        /** The work of reading a column. */
        int entries(int j);

        /** out[p − from][q] is the curvature between list[p] and list[q], for from ≤ p < to and q < p. */
        double[][] products(int[] list, int from, int to);

        /** The size of the residual, against which the rounding of a slope is judged. */
        double residualNorm();
    }

    /** A rise of the objective by this share is rounding. */
    public static final double ROUNDING = 1e-14;

    public final double[] x;
    /** The model's second derivative along each working column. */
    public final double[] curvature;

    public final ResidualForm residual;
    public Penalty penalty;
    public Form form;
    public int[] working = new int[0];
    /** Counts the times that the curvature has changed, which tells a factor that it is out of date. */
    public int revision;

    public Quadratic(Design design, Columns columns, Penalty penalty) {
        this.penalty = penalty;
        x = new double[design.columns()];
        curvature = new double[x.length];
        residual = new ResidualForm(design, columns);
        form = residual;
    }

    /** Takes the model at the loss's evaluation, in its residual form. */
    public void focus(int[] set, Loss loss) {
        focus(set, loss, loss.rootsOfCurvature());
    }

    /** The same, given the loss's roots of curvature. */
    public void focus(int[] set, Loss loss, double @Nullable [] roots) {
        reweigh(roots);
        residual.centre(set, loss, curvature);
        form = residual;
        working = set;
    }

    /** Takes new weights for the rows, if there are any. */
    public void reweigh(double @Nullable [] roots) {
        if (roots != null) {
            residual.reweigh(roots);
            revision++;
        }
    }

    /** Minimises over each coordinate in turn, and returns the largest violation that it removed. */
    public double sweep(int[] over, int count) {
        double largest = 0;
        double slope = count > 0 ? form.slope(over[0]) : 0;
        for (int k = 0; k < count; k++) {
            int j = over[k];
            int next = over[Math.min(k + 1, count - 1)];
            // xⱼ = softThreshold(cⱼxⱼ − slope, l1)/(cⱼ + l2), with cⱼ the curvature.
            double whole = curvature[j] + penalty.l2(j);
            double target = curvature[j] * x[j] - slope;
            double excess = penalty.pull(-target) - penalty.l1(j);
            double value = excess > 0 && whole > 0 ? Math.copySign(excess / whole, target) : 0;
            if (value != x[j]) {
                double change = value - x[j];
                double removed = penalty.relative(j, Math.abs(change) * whole);
                largest = removed > largest ? removed : largest;
                x[j] = value;
                slope = form.moveThenSlope(j, change, next);
            } else {
                slope = form.slope(next);
            }
        }
        return largest;
    }

    public double objective() {
        double sum = form.value();
        for (int j : working) {
            sum += penalty.value(j, x[j]);
        }
        return sum;
    }

    /** Moves the listed coordinates to new values, unless that raises the objective. Overwrites the values. */
    public boolean tryMove(int[] list, double[] values, int count) {
        double before = objective();
        swap(list, values, count);
        boolean better = objective() <= before * (1 + ROUNDING);
        if (!better) {
            swap(list, values, count);
        }
        return better;
    }

    private void swap(int[] list, double[] values, int count) {
        for (int k = 0; k < count; k++) {
            double old = x[list[k]];
            if (old != values[k]) {
                x[list[k]] = values[k];
                form.move(list[k], values[k] - old);
            }
            values[k] = old;
        }
    }
}
