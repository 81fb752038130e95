package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The columns without a penalty. A dual point must be orthogonal to them, and λ_max is measured once they are fitted. */
final class FreeColumns {
    private final Design design;
    private final int[] free;
    private final Quadratic quadratic;
    private final SupportFactor factor;

    FreeColumns(Design design, Penalty penalty) {
        this.design = design;
        free = IntStream.range(0, design.columns())
                .filter(j -> penalty.factor(j) == 0)
                .toArray();
        quadratic = new Quadratic(design, Columns.of(design.scaled()), penalty);
        factor = new SupportFactor(quadratic, true);
    }

    /** The loss's derivatives after a Newton step on the free columns that are not held at zero, to first order. */
    double[] dualPoint(double[] x, Loss loss) {
        System.arraycopy(x, 0, quadratic.x, 0, x.length);
        quadratic.focus(free, loss);
        double[] step = newtonStep();
        double[] dual = quadratic.residual.combine(factor.members, step, step.length);
        quadratic.residual.unweigh(dual);
        KERNELS.mix(1, loss.derivatives(), -1, dual, dual);
        return dual;
    }

    /** Whether a dual point's products leave no free column that is held at zero pulling away. */
    boolean allow(double[] products) {
        return Arrays.stream(free)
                .allMatch(j ->
                        factor.holds(j) || quadratic.curvature[j] == 0 || quadratic.penalty.pull(products[j]) <= 0);
    }

    private double[] newtonStep() {
        int[] moving = Arrays.stream(free)
                .filter(j -> quadratic.curvature[j] > 0 && (quadratic.x[j] != 0 || !quadratic.penalty.positive()))
                .toArray();
        factor.prune();
        factor.join(moving, moving.length);
        double[] step = Arrays.stream(factor.members, 0, factor.size())
                .mapToDouble(quadratic.form::slope)
                .toArray();
        factor.solve(step);
        return step;
    }

    /** Minimises the loss over the free columns alone. */
    Design.FreeFit fit() {
        Loss loss = design.newLoss(new Passes(design.scaled()));
        double[] x = quadratic.x;
        double[] gradient = new double[x.length];
        loss.evaluate(x, gradient);
        double before = Double.POSITIVE_INFINITY;
        long began = Deadline.now();
        double[] from = x;
        // Newton's method needs a few rounds. The limits only end a run on classes that are separable.
        for (int round = 0; round < 100 && loss.value() < before * (1 - 1e-15); round++) {
            Deadline.checkSince(began);
            before = loss.value();
            from = x.clone();
            quadratic.focus(free, loss);
            quadratic.sweep(free, free.length);
            advance(newtonStep());
            loss.evaluate(x, gradient);
            for (int halving = 0; halving < 40 && !(loss.value() <= before * (1 + 1e-14)); halving++) {
                KERNELS.mix(0.5, x, 0.5, from, x);
                loss.evaluate(x, gradient);
            }
        }
        // Where the free columns separate the classes, the loss stops falling visibly while the steps stay long.
        KERNELS.mix(1, x, -1, from, from);
        return new Design.FreeFit(x, gradient, design.isQuadratic() || KERNELS.norm(from) <= 1e-6 * KERNELS.norm(x));
    }

    /** Goes down a step, as far as the first coefficient that must stop at zero. */
    private void advance(double[] step) {
        double[] x = quadratic.x;
        double[] room = IntStream.range(0, step.length)
                .mapToDouble(k -> quadratic.penalty.positive() && step[k] > 0 ? x[factor.members[k]] / step[k] : 2)
                .toArray();
        double length = Math.min(1, Arrays.stream(room).min().orElse(1));
        for (int k = 0; k < step.length; k++) {
            x[factor.members[k]] = room[k] <= length ? 0 : x[factor.members[k]] - length * step[k];
        }
    }
}
