package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.util.stream.Collectors.joining;

import io.resolvent.internal.Deadline;

/**
 * Minimises a {@link Quadratic} over its support with the signs held, dropping each coefficient that reaches zero. The
 * Cholesky factor is kept from call to call, so only the columns that joined are paid for.
 */
final class SupportSolver {

    /** The share of a step's gain that the penalty may take back, if signs are not held. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Quadratic quadratic;
    private final SupportFactor factor;
    private final int[] members;
    private final double[] slope;
    private final double[] direction;
    private final double[] target;

    SupportSolver(Quadratic quadratic, SupportFactor factor) {
        this.quadratic = quadratic;
        this.factor = factor;
        members = factor.members;
        slope = new double[members.length];
        direction = new double[members.length];
        target = new double[members.length];
    }

    /** Forgets the columns that are zero, or all of them if the weights have changed. */
    void retain() {
        factor.prune();
    }

    /** The work of a solve, given that of a sweep over the support. Blocked products run about twice as fast. */
    double cost(int[] support, int count, double sweep) {
        if (count > members.length) {
            return Double.POSITIVE_INFINITY;
        }
        int joining = 0;
        for (int k = 0; k < count; k++) {
            joining += factor.holds(support[k]) ? 0 : 1;
        }
        double average = count - joining / 2.0;
        double leaving = factor.size() - (count - joining) + Math.max(0, count - quadratic.residual.rows() - 1);
        return sweep
                + joining
                        * average
                        * ((quadratic.form instanceof GramForm ? 0 : sweep / (4.0 * Math.max(count, 1))) + average / 2)
                + (1 + 2 * leaving) * count * count;
    }

    boolean solve(int[] support, int count) {
        factor.prune();
        factor.join(support, count);
        Penalty penalty = quadratic.penalty;
        for (int k = 0; k < count; k++) {
            target[k] = quadratic.x[members[k]];
            slope[k] = quadratic.form.slope(members[k]) + penalty.slope(members[k], target[k], target[k]);
        }

        long work = 0;
        while (factor.size() > 0) {
            int size = factor.size();
            work = Deadline.checkAfter(work + (long) size * size);
            System.arraycopy(slope, 0, direction, 0, size);
            factor.solve(direction);
            int blocking = -1;
            double length = 1;
            boolean holdsSigns = !mayCrossZero(size);
            for (int k = 0; k < size; k++) {
                if (holdsSigns
                        && penalty.hasKink(members[k])
                        && direction[k] * target[k] > 0
                        && target[k] / direction[k] < length) {
                    length = target[k] / direction[k];
                    blocking = k;
                }
            }
            for (int k = 0; k < size; k++) {
                double moved = target[k] - length * direction[k];
                target[k] = holdsSigns && penalty.hasKink(members[k]) && moved * target[k] < 0
                        ? Math.copySign(Double.MIN_NORMAL, target[k])
                        : moved;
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

    /** Where λ is lost in rounding, so is the sign that a dropped coefficient should come back with. Crossing then costs nothing. */
    private boolean mayCrossZero(int size) {
        double cost = 0;
        for (int k = 0; k < size; k++) {
            cost += quadratic.penalty.l1(members[k]) * Math.abs(direction[k]);
        }
        return !quadratic.penalty.positive() && cost < NEGLIGIBLE * KERNELS.dot(slope, 0, direction, 0, size);
    }

    private void drop(int k) {
        factor.drop(k);
        int after = factor.size() - k;

        System.arraycopy(target, k + 1, target, k, after);
        System.arraycopy(slope, k + 1, slope, k, after);
    }
}
