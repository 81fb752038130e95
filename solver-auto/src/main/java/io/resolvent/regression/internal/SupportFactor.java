package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;
import io.resolvent.linear.internal.Cholesky;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Cholesky factor of a {@link Quadratic}'s curvature over some of its columns, which come and go. A careful one is as
 * accurate as the R of a QR factorisation: where products cancel, it projects the column itself (Björck, 1987).
 */
public final class SupportFactor {
    /** The columns that a careful factor can always hold. */
    public static final int CAREFUL_CAPACITY = 3000;

    /** Keeps the factor definite when the columns are dependent. */
    private static final double RIDGE = 1e-12;
    /** Shares of a column's terms: below the first, products have lost half their digits; the second is rounding. */
    private static final double CANCELLED = 1e-4;

    private static final double DEPENDENT = 1e-14;

    /** The columns in the factor's order. */
    public final int[] members;

    private final Quadratic quadratic;
    private final boolean careful;
    private final Cholesky factor;
    private final boolean[] isMember;
    /** For a member that those before it span but for rounding, the length of that rounding; otherwise 0. */
    private final double[] noise;

    private int revision;

    public SupportFactor(Quadratic quadratic, boolean careful) {
        this.quadratic = quadratic;
        this.careful = careful;
        // The factor takes no more memory than the matrix, beyond some megabytes.
        int capacity = Math.min(quadratic.x.length, Math.max(careful ? CAREFUL_CAPACITY : 512, (int)
                Math.sqrt(quadratic.residual.columns.scaled.matrix().storedEntries())));
        factor = Cholesky.growing(capacity);
        members = new int[capacity];
        noise = new double[capacity];
        isMember = new boolean[quadratic.x.length];
    }

    public int size() {
        return factor.size();
    }

    public boolean holds(int column) {
        return isMember[column];
    }

    /** In place, over the members. The slope along what only rounding leaves of a column is not followed. */
    public void solve(double[] slopes) {
        factor.solve(slopes, noise, quadratic.form.residualNorm());
    }

    /** Forgets the columns whose coefficient is zero, or all of them if they have changed. */
    public void prune() {
        for (int k = size() - 1; k >= 0; k--) {
            if (revision != quadratic.revision || quadratic.x[members[k]] == 0) {
                drop(k);
            }
        }
        revision = quadratic.revision;
    }

    public void drop(int k) {
        isMember[members[k]] = false;
        factor.remove(k);
        System.arraycopy(members, k + 1, members, k, size() - k);
        System.arraycopy(noise, k + 1, noise, k, size() - k);
    }

    /** Adds those of the listed columns that are not yet members. */
    public void join(int[] list, int count) {
        int size = size();
        for (int k = 0; k < count; k++) {
            if (!isMember[list[k]]) {
                isMember[list[k]] = true;
                members[size++] = list[k];
            }
        }
        int from = size();
        double[][] products = quadratic.form.products(members, from, size);
        long work = 0;
        for (int p = from; p < size; p++) {
            work = Deadline.checkAfter(work + (long) p * (p + quadratic.residual.rows()));
            append(members[p], products[p - from]);
        }
    }

    private void append(int column, double[] row) {
        double diagonal = quadratic.curvature[column] + quadratic.penalty.l2(column);
        double remainder = Math.max(factor.reduce(row, diagonal), 0);
        remainder = careful ? refined(row, remainder) : remainder;
        boolean mayDepend = remainder <= (careful ? 0 : CANCELLED * CANCELLED * diagonal);
        noise[size()] = mayDepend ? DEPENDENT * Math.sqrt(terms(combination(row))) : 0;
        factor.append(row, careful && remainder > 0 ? remainder : remainder + RIDGE * diagonal);
    }

    /** Corrects the new row, and returns the squared length of what the members leave of the column: 0 if only rounding. */
    private double refined(double[] row, double remainder) {
        int size = size();
        IntToDoubleFunction l2 = k -> quadratic.penalty.l2(members[k]);
        double[] slopes = new double[size];
        for (int pass = 0; ; pass++) {
            double[] weights = combination(row);
            double terms = terms(weights);
            if (pass == 0 && remainder > CANCELLED * CANCELLED * terms) {
                return remainder;
            }
            double[] left = quadratic.residual.combine(members, weights, size + 1);
            if (pass == 2) {
                IntToDoubleFunction ridge = k -> l2.applyAsDouble(k) * weights[k] * weights[k];
                double squared = KERNELS.dot(left, left)
                        + IntStream.rangeClosed(0, size).mapToDouble(ridge).sum();
                return squared > DEPENDENT * DEPENDENT * terms ? squared : 0;
            }
            Arrays.setAll(
                    slopes, k -> quadratic.residual.columns.dot(members[k], left) + l2.applyAsDouble(k) * weights[k]);
            factor.reduce(slopes, 0);
            KERNELS.addScaled(-1, slopes, 0, row, 0, size);
        }
    }

    /** The weights with which the members come nearest to the new column, followed by its own, −1. */
    private double[] combination(double[] row) {
        double[] weights = Arrays.copyOf(row, size() + 1);
        factor.backward(weights);
        weights[size()] = -1;
        return weights;
    }

    /** The sum of the squared lengths of a combination's terms. */
    private double terms(double[] weights) {
        double terms = 0;
        for (int k = 0; k < weights.length; k++) {
            terms += weights[k]
                    * weights[k]
                    * (quadratic.curvature[members[k]] + quadratic.residual.squaredMean(members[k]));
        }
        return terms;
    }
}
