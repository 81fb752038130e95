package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** F is the loss's gradient and A the penalty's subdifferential, both in the scaled columns' units. */
public class RegressionModel extends Model {
    /** Below this fraction of λ_max, the gradient's rounding error keeps the duality gap open. */
    private static final double NEGLIGIBLE = 1e-11;

    /** A fit that is exact but for rounding is judged against this share of the loss at 0. */
    private static final double EXACT_FIT = 1e-10;

    private final Design design;
    private final Penalty penalty;
    private final boolean hasFreeColumns;
    private @Nullable Loss plain;
    private @Nullable Workspace workspace;
    private @Nullable FreeColumns free;
    private @Nullable NewtonGap newton;
    private boolean negligible;
    private double lambdaBefore = Double.NaN;
    private int solves = 1;
    private double tolerance;

    public RegressionModel(Design design, Penalty penalty) {
        super(design.columns(), penalty);
        this.design = design;
        this.penalty = penalty;
        hasFreeColumns = penalty.hasFreeColumns();
    }

    @Override
    public void follow(@Nullable Model earlier, int solvesLeft) {
        solves = solvesLeft;
        if (earlier instanceof RegressionModel regression) {
            plain = regression.plain;
            workspace = regression.workspace;
            free = regression.free;
            lambdaBefore = regression.penalty.l1();
        }
    }

    /** The λ whose solution is the workspace's latest point; NaN if this solve follows none. */
    public double lambdaBefore() {
        return lambdaBefore;
    }

    /** From now on, the gradient is only as exact as a certificate of this tolerance needs. */
    public void accelerate(double wanted) {
        tolerance = wanted;
        if (workspace == null) {
            lambdaBefore = Double.NaN;
            boolean compresses = wanted > 1e-11 && Compression.pays(design, penalty, solves);
            workspace = new Workspace(
                    design, penalty, compresses ? new Compression(design, Columns.of(design.scaled()), plain()) : null);
        }
        workspace.aim(penalty, solves);
    }

    public Workspace workspace() {
        return Objects.requireNonNull(workspace);
    }

    private void decompress() {
        workspace = new Workspace(design, penalty, null);
        workspace.aim(penalty, solves);
    }

    /** The loss on the whole matrix, as the named methods have it. */
    Loss plain() {
        plain = plain == null ? design.newLoss(new Passes(design.scaled())) : plain;
        return plain;
    }

    private double doubt(double[] x) {
        return workspace == null || workspace.compression == null
                ? 0
                : workspace.compression.doubt(x, loss().value() + penalty.value(x), penalty);
    }

    public Design design() {
        return design;
    }

    public Penalty penalty() {
        return penalty;
    }

    private Loss loss() {
        return workspace == null ? plain() : workspace.loss;
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        if (workspace == null) {
            plain().evaluate(x, out);
            return;
        }
        workspace.evaluate(x, out);
        if (!(doubt(x) <= tolerance / 50)) {
            decompress();
            workspace.evaluate(x, out);
        }
    }

    @Override
    public double objective(double[] x, double[] gradient) {
        return loss().value() + penalty.value(x);
    }

    @Override
    public double certificate(double[] x, double[] gradient, double enough) {
        if (!penalty.admits(x)) {
            return 1;
        }
        double pull = penalty.strongestPull(gradient);
        if (!negligible && isNegligible(penalty.l1(), pull)) {
            negligible = true;
            takeCare();
        }
        double gap = scaledGap(x, loss().derivatives(), gradient, pull, enough) + doubt(x);
        if (hasFreeColumns) {
            double objective = objective(x, gradient);
            // No objective is below 0, so one that is only rounding is the least, whatever the gap.
            if (objective <= 1e-12 * exactFitScale()) {
                return objective == 0 ? 0 : objective / exactFitScale();
            }
            gap = gap <= enough ? gapWithFreeColumns(x, enough) : Math.min(gap, 1);
        }
        if (newton == null || gap <= Math.min(enough, 1e-12)) {
            return gap;
        }
        // A Newton gap is the square of the error, so without a penalty the gradient must be small too.
        double slope = negligible ? largestViolation(x, gradient) / loss().size() : 0;
        return Math.min(gap, slope > enough ? slope : Math.max(slope, newtonGap(newton, x, gradient, enough)));
    }

    private double gapWithFreeColumns(double[] x, double enough) {
        free = free == null ? new FreeColumns(design, penalty) : free;
        double[] dual = free.dualPoint(x, loss());
        double[] products = new double[x.length];
        (workspace == null ? new Passes(design.scaled()) : workspace.screen).applyAdjoint(dual, products);
        return free.allow(products)
                ? Math.min(1, scaledGap(x, dual, products, penalty.strongestPull(products), enough))
                : 1;
    }

    /** Also certifies by a Newton step from now on, which costs a factorisation. The latest evaluation may be lost. */
    public void takeCare() {
        if (workspace != null && workspace.compression != null) {
            decompress();
        }
        newton = newton == null ? new NewtonGap(design, penalty) : newton;
    }

    public boolean needsCare() {
        return newton != null;
    }

    private double exactFitScale() {
        return design.isLogistic() ? 0 : EXACT_FIT * loss().size() * loss().size() / 2;
    }

    private double newtonGap(NewtonGap exact, double[] x, double[] gradient, double enough) {
        double objective = objective(x, gradient);
        double scale = objective + exactFitScale();
        double violation = largestViolation(x, gradient);
        // What one coordinate could gain is a cheap bound from below, and the objective one from above.
        double least = Math.min(violation * violation / 2, objective) / scale;
        if (least > enough || objective <= 1e-12 * scale) {
            return objective <= 1e-12 * scale ? objective / scale : least;
        }
        double gap = exact.at(x, loss(), enough * scale);
        return !Double.isNaN(gap) ? Math.min(gap, objective) / scale : negligible ? violation / loss().size() : 1;
    }

    /** The relative gap at a dual vector, scaled until its products with the columns are feasible. */
    private double scaledGap(double[] x, double[] dual, double[] products, double pull, double enough) {
        double along = KERNELS.dot(x, products);
        double cost = penalty.value(x);
        double objective = loss().value() + cost;
        double s = pull > penalty.l1() ? penalty.l1() / pull : 1;
        double gap = s * along + cost;
        // The logistic loss's part is dear, and auto has no use for it once the rest is too large.
        gap += workspace != null && design.isLogistic() && gap > enough * objective ? 0 : loss().fenchelGap(s, dual);
        if (penalty.l2() > 0) {
            double conjugate = hasFreeColumns ? loss().fenchelGap(1, dual) : 0;
            for (int j = 0; j < products.length; j++) {
                double excess = penalty.pull(products[j]) - penalty.l1(j);
                conjugate += excess > 0 && penalty.factor(j) > 0 ? excess * excess / (2 * penalty.l2(j)) : 0;
            }
            gap = Math.min(gap, along + cost + conjugate);
        }
        return gap <= 0 ? 0 : gap / objective;
    }

    private boolean isNegligible(double lambda, double pull) {
        // λ_max costs a pass over the matrix, so it is consulted only once the gradient has raised the suspicion.
        return penalty.l2() == 0
                && (lambda == 0
                        || (lambda < 1e3 * NEGLIGIBLE * pull
                                && lambda < NEGLIGIBLE * KERNELS.max(design.gradientAtZero(), true)));
    }

    private double largestViolation(double[] x, double[] gradient) {
        double[] norms = design.columnNorms();
        double largest = 0;
        for (int j = 0; j < x.length; j++) {
            largest = Math.max(largest, norms[j] > 0 ? penalty.violation(j, x[j], gradient[j]) / norms[j] : 0);
        }
        return largest;
    }

    @Override
    public boolean calibrate(double[] start, DoubleSupplier lipschitz) {
        return KERNELS.max(start, true) == 0;
    }

    @Override
    public double intercept(double[] x) {
        return design.hasIntercept() ? (design.isLogistic() ? loss() : plain()).intercept(decode(x)) : 0;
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
