package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The duality gap at the dual point that a Newton step on the support leads to. It needs no scaling into the feasible
 * set, so it closes where λ is lost in the gradient's rounding. For the logistic loss it is exact to second order.
 */
final class NewtonGap {
    private final Quadratic quadratic;
    private final SupportFactor factor;
    private final Penalty penalty;
    private final int[] all;

    NewtonGap(Design design, Penalty penalty) {
        this.penalty = penalty;
        all = IntStream.range(0, design.columns()).toArray();
        quadratic = new Quadratic(design, Columns.of(design.scaled()), penalty);
        factor = new SupportFactor(quadratic, true);
    }

    /** The gap at the loss's evaluation, or a part of it that exceeds enough; none if the support is too large. */
    OptionalDouble at(double[] x, Loss loss, double enough) {
        System.arraycopy(x, 0, quadratic.x, 0, x.length);
        quadratic.focus(all, loss);
        factor.prune();
        double[] signs = x.clone();
        int[] joining = Arrays.stream(all)
                .filter(j -> x[j] != 0 && quadratic.curvature[j] > 0)
                .toArray();
        for (int size = joining.length; size <= factor.members.length; size += joining.length) {
            factor.join(joining, joining.length);
            double[] slopes = Arrays.stream(factor.members, 0, size)
                    .mapToDouble(j -> quadratic.form.slope(j) + penalty.slope(j, x[j], signs[j]))
                    .toArray();
            double[] step = slopes.clone();
            factor.solve(step);
            double gap = Math.abs(KERNELS.dot(slopes, step)) / 2;
            if (gap > enough) {
                return OptionalDouble.of(gap);
            }
            double[] change = quadratic.residual.combine(factor.members, step, size);
            for (int j : all) {
                signs[j] = factor.holds(j)
                        ? signs[j]
                        : quadratic.residual.columns.dot(j, change) - quadratic.form.slope(j);
            }
            // A column that the dual point leaves infeasible is held to its bound as well.
            joining = Arrays.stream(all)
                    .filter(j -> !factor.holds(j) && penalty.pull(-signs[j]) > penalty.l1(j))
                    .toArray();
            if (joining.length == 0) {
                return OptionalDouble.of(gap);
            }
        }
        return OptionalDouble.empty();
    }
}
