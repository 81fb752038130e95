package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Lazy;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.StoppingTest;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * A regression's certificate: (P(x) − D(θ))/P(x) for the objective P, its dual D, and the best of up to three dual points θ.
 * They are the loss's derivatives, scaled until they are feasible; the same after a step on the {@link FreeColumns}; and
 * those of a {@link NewtonGap}.
 */
final class DualityGap implements StoppingTest {
    /** A fit that is exact but for rounding is judged against this share of the loss at 0. */
    private static final double EXACT_FIT = 1e-10;
    /** A relative gap this small is rounding, and nothing could improve on it. */
    private static final double CLOSED = 1e-12;

    /** Of columns of unit length. Beyond it their Gram matrix is singular in double precision. */
    private static final double WORST_CONDITION = 1e8;
    /** What is left of a vanished gradient, as a share of the loss's size. */
    private static final double ROUNDING = 1e-14;

    private final RegressionModel model;
    private final Design design;
    private final Penalty penalty;
    private final boolean hasFreeColumns;
    private final Supplier<FreeColumns> freeColumns;
    private final Supplier<NewtonGap> newton;

    DualityGap(RegressionModel model, Supplier<FreeColumns> freeColumns) {
        this.model = model;
        this.freeColumns = freeColumns;
        design = model.design;
        penalty = model.penalty;
        hasFreeColumns = penalty.hasFreeColumns();
        newton = new Lazy<>(() -> new NewtonGap(design, penalty));
    }

    @Override
    public double at(Evaluation at, double enough) {
        double[] x = at.point;
        if (!penalty.admits(x)) {
            return 1;
        }
        double objective = model.objective(at);
        Loss loss = model.evaluator().loss();
        double floor = design.isQuadratic() && (hasFreeColumns || model.needsExactFactor())
                ? EXACT_FIT * loss.size() * loss.size() / 2
                : 0;
        // No objective is below 0, so one that is only rounding is the least, whatever the gap.
        if (objective <= CLOSED * floor) {
            return objective == 0 ? 0 : objective / floor;
        }
        double gap = gap(x, loss, loss.derivatives(), at.value, enough * objective) / objective
                + model.evaluator().errorBound(x);
        if (hasFreeColumns) {
            gap = Math.min(gap <= enough ? gapWithFreeColumns(x, loss, enough * objective) / objective : gap, 1);
        }
        if (!model.needsExactFactor() || gap <= Math.min(enough, CLOSED)) {
            return gap;
        }
        return Math.min(gap, byNewtonStep(at, loss, objective, objective + floor, enough));
    }

    /** The gap at a dual vector, scaled by the s ≤ 1 that makes its products with the columns feasible. */
    private double gap(double[] x, Loss loss, double[] dual, double[] products, double enough) {
        double pull = penalty.strongestPull(products);
        double along = KERNELS.dot(x, products);
        double cost = penalty.value(x);
        double s = pull > penalty.l1() ? penalty.l1() / pull : 1;
        double gap = s * along + cost;
        // The loss's part can be dear. A named method's curve shows it, but auto has no use for it once the rest is too
        // large.
        boolean skips = gap > enough && !design.isQuadratic() && !(model.evaluator() instanceof Evaluator.Plain);
        gap += skips ? 0 : loss.fenchelGap(s, dual);
        if (penalty.l2() > 0) {
            // With l2 the dual point is feasible as it stands, at the price of the penalty's conjugate.
            double conjugate = hasFreeColumns ? loss.fenchelGap(1, dual) : 0;
            for (int j = 0; j < products.length; j++) {
                double excess = penalty.pull(products[j]) - penalty.l1(j);
                conjugate += excess > 0 && penalty.factor(j) > 0 ? excess * excess / (2 * penalty.l2(j)) : 0;
            }
            gap = Math.min(gap, along + cost + conjugate);
        }
        return Math.max(gap, 0);
    }

    private double gapWithFreeColumns(double[] x, Loss loss, double enough) {
        double[] dual = freeColumns.get().dualPoint(x, loss);
        double[] products = new double[x.length];
        model.evaluator().passes().applyAdjoint(dual, products);
        return freeColumns.get().allow(products) ? gap(x, loss, dual, products, enough) : Double.POSITIVE_INFINITY;
    }

    private double byNewtonStep(Evaluation at, Loss loss, double objective, double scale, double enough) {
        double violation = largestViolation(at);
        // A Newton gap is the square of the error, so without a penalty the gradient must be small too.
        double slope = model.lambdaIsNegligible ? violation / loss.size() : 0;
        // What one coordinate could gain is a cheap bound from below, and the objective one from above.
        double least = Math.min(violation * violation / 2, objective) / scale;
        if (slope > enough || least > enough) {
            return slope > enough ? slope : least;
        }
        OptionalDouble gap = newton.get().at(at.point, loss, enough * scale);
        if (gap.isEmpty()) {
            // Without a factor, the gradient bounds the gap only through the worst conditioning.
            double hidden = WORST_CONDITION * Math.max(violation - ROUNDING * loss.size(), 0);
            return model.lambdaIsNegligible ? Math.max(slope, Math.min(hidden * hidden / 2, objective) / scale) : 1;
        }
        return Math.max(slope, Math.min(gap.getAsDouble(), objective) / scale);
    }

    /** Of the optimality conditions, each over its column's norm. */
    private double largestViolation(Evaluation at) {
        double[] norms = design.columnNorms();
        double largest = 0;
        for (int j = 0; j < norms.length; j++) {
            largest = Math.max(largest, norms[j] > 0 ? penalty.violation(j, at.point[j], at.value[j]) / norms[j] : 0);
        }
        return largest;
    }
}
