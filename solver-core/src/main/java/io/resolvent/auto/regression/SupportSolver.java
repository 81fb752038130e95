package io.resolvent.auto.regression;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Cholesky;
import io.resolvent.problem.internal.Penalty;
import io.resolvent.problem.internal.Quadratic;

/**
 * Minimises a {@link Quadratic} over its support with the signs held, dropping each coefficient that reaches zero. The
 * Cholesky factor is kept from call to call, so only the columns that joined are paid for.
 */
final class SupportSolver {
    /** Keeps the factor definite when the support's columns are dependent. */
    private static final double RIDGE = 1e-12;

    private final Quadratic quadratic;
    private final int capacity;
    private final Cholesky factor;
    private final int[] members;
    private final boolean[] isMember;
    private final double[][] products;
    private final double[] slope;
    private final double[] direction;
    private final double[] target;

    SupportSolver(Quadratic quadratic, int matrixEntries) {
        this.quadratic = quadratic;
        // The factor takes no more memory than the matrix, beyond a few megabytes.
        capacity = Math.min(quadratic.x.length, Math.max(512, (int) Math.sqrt(matrixEntries)));
        factor = Cholesky.growing(capacity);
        members = new int[capacity];
        isMember = new boolean[quadratic.x.length];
        products = new double[4][capacity];
        slope = new double[capacity];
        direction = new double[capacity];
        target = new double[capacity];
    }

    /** Forgets the columns that are zero, or all of them if the weights have changed. */
    void retain() {
        for (int k = factor.size() - 1; k >= 0; k--) {
            if (quadratic.reweighted || quadratic.x[members[k]] == 0) {
                drop(k);
            }
        }
    }

    /** The work of a solve, given that of a sweep over the support. Blocked products run about twice as fast. */
    double cost(int[] support, int count, double sweep) {
        if (count > capacity) {
            return Double.POSITIVE_INFINITY;
        }
        int joining = 0;
        for (int k = 0; k < count; k++) {
            joining += isMember[support[k]] ? 0 : 1;
        }
        double average = count - joining / 2.0;
        double leaving = factor.size() - (count - joining) + Math.max(0, count - quadratic.residual.length);
        return sweep
                + joining * average * (sweep / (4.0 * Math.max(count, 1)) + average / 2)
                + (1 + 2 * leaving) * count * count;
    }

    boolean solve(int[] support, int count) {
        for (int k = factor.size() - 1; k >= 0; k--) {
            if (quadratic.x[members[k]] == 0) {
                drop(k);
            }
        }
        join(support, count);
        Penalty penalty = quadratic.penalty;
        for (int k = 0; k < count; k++) {
            target[k] = quadratic.x[members[k]];
            slope[k] = quadratic.slope(members[k]) + penalty.l2() * target[k] + Math.copySign(penalty.l1(), target[k]);
        }
        boolean signed = penalty.l1() > 0 || penalty.positive();
        while (factor.size() > 0) {
            int size = factor.size();
            System.arraycopy(slope, 0, direction, 0, size);
            factor.solve(direction);
            int blocking = -1;
            double length = 1;
            for (int k = 0; signed && k < size; k++) {
                if (direction[k] * target[k] > 0 && target[k] / direction[k] < length) {
                    length = target[k] / direction[k];
                    blocking = k;
                }
            }
            for (int k = 0; k < size; k++) {
                double moved = target[k] - length * direction[k];
                target[k] = signed && moved * target[k] < 0 ? Math.copySign(Double.MIN_NORMAL, target[k]) : moved;
                slope[k] *= 1 - length;
            }
            if (blocking < 0) {
                break;
            }
            int leaver = members[blocking];
            drop(blocking);
            members[size - 1] = leaver;
            target[size - 1] = 0;
        }
        return Double.isFinite(KERNELS.dot(target, 0, target, 0, count)) && quadratic.tryMove(members, target, count);
    }

    private void join(int[] support, int count) {
        int size = factor.size();
        for (int k = 0; k < count; k++) {
            if (!isMember[support[k]]) {
                isMember[support[k]] = true;
                members[size++] = support[k];
            }
        }
        for (int from = factor.size(); from < size; from += 4) {
            int to = Math.min(from + 4, size);
            quadratic.columns.products(members, from, to, products);
            for (int p = from; p < to; p++) {
                double[] row = products[p - from];
                double along = quadratic.along(members[p]);
                for (int q = 0; along != 0 && q < p; q++) {
                    row[q] -= along * quadratic.along(members[q]);
                }
                double diagonal = quadratic.curvature[members[p]] + quadratic.penalty.l2();
                factor.append(row, Math.max(factor.reduce(row, diagonal), 0) + RIDGE * diagonal);
            }
        }
    }

    private void drop(int k) {
        isMember[members[k]] = false;
        factor.remove(k);
        int after = factor.size() - k;
        System.arraycopy(members, k + 1, members, k, after);
        System.arraycopy(target, k + 1, target, k, after);
        System.arraycopy(slope, k + 1, slope, k, after);
    }
}
