package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import org.jspecify.annotations.Nullable;

/** F is the loss's gradient and A the penalty's subdifferential, both in the scaled columns' units. */
public class RegressionModel extends Model {
    /** Below this fraction of λ_max, the gradient's rounding error keeps the duality gap open. */
    private static final double NEGLIGIBLE = 1e-11;

    /** A fit that is exact but for rounding is judged against this share of the loss at 0. */
    private static final double EXACT_FIT = 1e-10;

    private final Design design;
    private final Penalty penalty;
    private final Loss loss;
    private boolean negligible;
    private @Nullable NewtonGap newton;

    public RegressionModel(Design design, Penalty penalty) {
        super(design.matrix().columns(), penalty);
        this.design = design;
        this.penalty = penalty;
        this.loss = design.newLoss();
    }

    public Design design() {
        return design;
    }

    public Penalty penalty() {
        return penalty;
    }

    public Loss loss() {
        return loss;
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        loss.evaluate(x, out);
    }

    @Override
    public double objective(double[] x, double[] gradient) {
        return loss.value() + penalty.value(x);
    }

    @Override
    public double certificate(double[] x, double[] gradient, double enough) {
        if (penalty.positive() && penalty.strongestPull(x) > 0) {
            return 1;
        }
        double pull = penalty.strongestPull(gradient);
        if (!negligible && isNegligible(penalty.l1(), pull)) {
            negligible = true;
            takeCare();
        }
        double gap = scaledGap(x, gradient, pull);
        if (newton == null || gap <= Math.min(enough, 1e-12)) {
            return gap;
        }
        // A Newton gap is the square of the error, so without a penalty the gradient must be small too.
        double slope = negligible ? largestViolation(x, gradient) / loss.size() : 0;
        return Math.min(gap, slope > enough ? slope : Math.max(slope, newtonGap(newton, x, gradient, enough)));
    }

    /** Also certifies by a Newton step from now on, which costs a factorisation. */
    public void takeCare() {
        newton = newton == null ? new NewtonGap(design, penalty) : newton;
    }

    public boolean needsCare() {
        return newton != null;
    }

    private double newtonGap(NewtonGap exact, double[] x, double[] gradient, double enough) {
        double objective = objective(x, gradient);
        double scale = objective + (design.isLogistic() ? 0 : EXACT_FIT * loss.size() * loss.size() / 2);
        double violation = largestViolation(x, gradient);
        // What one coordinate could gain is a cheap bound from below, and the objective one from above.
        double least = Math.min(violation * violation / 2, objective) / scale;
        if (least > enough || objective <= 1e-12 * scale) {
            return objective <= 1e-12 * scale ? objective / scale : least;
        }
        double gap = exact.at(x, loss, enough * scale);
        return !Double.isNaN(gap) ? Math.min(gap, objective) / scale : negligible ? violation / loss.size() : 1;
    }

    /** The relative gap at the loss's derivatives, scaled until they are feasible for the dual. */
    private double scaledGap(double[] x, double[] gradient, double pull) {
        double along = KERNELS.dot(x, gradient);
        double cost = penalty.value(x);
        double s = pull > penalty.l1() ? penalty.l1() / pull : 1;
        double gap = loss.fenchelGap(s, along) + s * along + cost;
        if (penalty.l2() > 0) {
            double conjugate = 0;
            for (double entry : gradient) {
                double excess = Math.max(penalty.pull(entry) - penalty.l1(), 0);
                conjugate += excess * excess / (2 * penalty.l2());
            }
            gap = Math.min(gap, along + cost + conjugate);
        }
        return gap <= 0 ? 0 : gap / (loss.value() + cost);
    }

    private boolean isNegligible(double lambda, double pull) {
        // λ_max costs a pass over the matrix, so it is consulted only once the gradient has raised the suspicion.
        return penalty.l2() == 0
                && (lambda == 0 || (lambda < 1e3 * NEGLIGIBLE * pull && lambda < NEGLIGIBLE * design.lambdaMax(false)));
    }

    private double largestViolation(double[] x, double[] gradient) {
        double[] norms = design.columnNorms();
        double largest = 0;
        for (int j = 0; j < x.length; j++) {
            largest = Math.max(largest, norms[j] > 0 ? penalty.violation(x[j], gradient[j]) / norms[j] : 0);
        }
        return largest;
    }

    @Override
    public double intercept(double[] x) {
        Scaled scaled = design.scaled();
        return loss.intercept() - (scaled.means().length == 0 ? 0 : KERNELS.dot(scaled.means(), decode(x)));
    }

    @Override
    public double[] encode(double[] point) {
        double[] x = super.encode(point);
        double[] scales = design.scaled().scales();
        for (int j = 0; j < scales.length; j++) {
            x[j] *= scales[j];
        }
        return x;
    }

    @Override
    public double[] decode(double[] x) {
        double[] point = super.decode(x);
        double[] scales = design.scaled().scales();
        for (int j = 0; j < scales.length; j++) {
            point[j] /= scales[j];
        }
        return point;
    }

    @Override
    public boolean hasDearCertificate() {
        return design.isLogistic() || needsCare();
    }
}
