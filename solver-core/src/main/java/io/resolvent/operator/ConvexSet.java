package io.resolvent.operator;

import static io.resolvent.kernel.internal.Active.KERNELS;

/** A non-empty closed convex set. The resolvent of its normal cone is the projection, whatever the step. */
@FunctionalInterface
public interface ConvexSet extends Resolvent {
    /** Sets out to the nearest point of the set. The two may be the same array. */
    void project(double[] x, double[] out);

    @Override
    default void apply(double step, double[] x, double[] out) {
        project(x, out);
    }

    @Override
    default ConvexSet fresh() {
        return this;
    }

    /** Tells whether x is in the set, to within 1e-9 of its own size. */
    default boolean contains(double[] x) {
        double[] gap = new double[x.length];
        project(x, gap);
        KERNELS.addScaled(-1, x, gap);
        return KERNELS.norm(gap) <= 1e-9 * KERNELS.norm(x);
    }
}
