package io.resolvent.regression.internal;

import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import java.util.Arrays;

/** Fast access to some of a regression's scaled columns. */
public abstract class Columns {
    final Scaled scaled;

    Columns(Scaled scaled) {
        this.scaled = scaled;
    }

    public static Columns of(Scaled scaled) {
        return scaled.matrix() instanceof Sparse sparse
                ? new SparseColumns(scaled, sparse)
                : new DenseColumns(scaled, (Dense) scaled.matrix());
    }

    /** Makes the first count listed columns readable. Others may cease to be. */
    public abstract void load(int[] list, int count);

    /** The same columns with each row multiplied by its root, in the space of an earlier such view if there is one. */
    abstract Columns weighted(double[] roots, Columns earlier);

    /** The work of reading a loaded column. */
    public abstract int entries(int j);

    /** The same, with that of loading it if need be. */
    public double cost(int j) {
        return entries(j);
    }

    /** The work of reading all columns. */
    public abstract double pass();

    /** Whether the matrix's own layout has no whole columns. */
    public boolean areCopies() {
        return false;
    }

    abstract double squaredNorm(int j);

    /** The same, with each row times its root. */
    public abstract double squaredNorm(int j, double[] roots);

    public abstract double dot(int j, double[] y);

    public abstract void addScaled(double scale, int j, double[] y);

    double addScaledThenDot(double scale, int j, int next, double[] y) {
        addScaled(scale, j, y);
        return dot(next, y);
    }

    /** out[p − from][q] = ⟨column list[p], column list[q]⟩ for from ≤ p < to and q ≤ p, with each row times its root if any are given. */
    public final double[][] products(int[] list, int from, int to, double... roots) {
        double[][] out = new double[to - from][];
        Arrays.setAll(out, p -> new double[from + p + 1]);
        if (from < to) {
            storedProducts(list, from, to, roots, out);
        }
        for (int p = from; p < to && scaled.multipliers().length > 0; p++) {
            for (int q = 0; q <= p; q++) {
                out[p - from][q] *= scaled.multiplier(list[p]) * scaled.multiplier(list[q]);
            }
        }
        return out;
    }

    /** The same, without the multipliers. */
    abstract void storedProducts(int[] list, int from, int to, double[] roots, double[][] out);
}
