package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.SumAbove;
import io.resolvent.method.Iteration;
import io.resolvent.problem.internal.Breakdown;
import io.resolvent.problem.internal.CachingOracle;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Auto for sparse regression. Each step takes the full gradient, which the stopping test shares, and then minimises a
 * quadratic model over the support and the columns that pull hardest. For a loss that is not quadratic, that is a proximal Newton
 * step, with a line search.
 */
public final class WorkingSet implements Iteration {
    /** Steps after which the columns are taken to be ill-conditioned, or in very different units. */
    private static final int PATIENCE = 30;

    /** The share of the promised decrease that a step must deliver: Armijo's rule, with its usual constant. */
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** One step may double the largest effect of a coefficient, and add this much to a typical score. */
    private static final double STRIDE = 30;

    /** A rise by more than this share of the objective is never put down to rounding. */
    private static final double MOST_ROUNDING = 1e-10;

    private final CachingOracle oracle;
    private final RegressionModel model;
    private final FastEvaluator evaluator;
    private final Penalty penalty;

    private final int leastNewcomers;
    private final boolean mayBeUnbounded;
    private final boolean startsAtTheAnswer;

    private Workspace workspace;
    private double[] x;

    private Descent descent;
    private boolean careful;
    private double lastViolation = Double.POSITIVE_INFINITY;

    public WorkingSet(CachingOracle oracle, RegressionModel model) {
        this.oracle = oracle;
        this.model = model;
        penalty = model.penalty;
        evaluator = FastEvaluator.of(model, oracle.tolerance());
        workspace = evaluator.workspace;
        x = workspace.quadratic.x;
        if (isOnAPath()) {
            System.arraycopy(workspace.point, 0, x, 0, x.length);
        } else {
            double[] start = oracle.start();
            Arrays.setAll(x, j -> penalty.positive() ? Math.max(start[j], 0) : start[j]);
        }

        descent = new Descent(workspace, false);
        leastNewcomers = 16 + Math.min(x.length / 16, model.design.rows() / 4);
        mayBeUnbounded = (penalty.l1() == 0 && penalty.l2() == 0) || penalty.hasFreeColumns();
        startsAtTheAnswer = penalty.hasFreeColumns() && !isOnAPath() && takeFreeFit();
    }

    /** From λ_max on, the free columns' fit is the answer, and a step might bring in a penalised one by rounding. */
    private boolean takeFreeFit() {
        Design.FreeFit fit = model.design.fitFreeColumns(penalty);
        boolean isAnswer = fit.exists() && penalty.strongestPull(fit.gradient()) <= penalty.l1();
        if (isAnswer) {
            System.arraycopy(fit.x(), 0, x, 0, x.length);
        }
        return isAnswer;
    }

    private boolean isOnAPath() {
        return evaluator.lambdaBefore.isPresent();
    }

    @Override
    public void step(int k) {
        oracle.longStep();
        if (k == 1 && startsAtTheAnswer) {
            return;
        }
        boolean resumes = k == 1 && isOnAPath() && !model.needsExactFactor();
        evaluate(k, resumes);
        double[] gradient = workspace.gradient;
        int[] columns = select(gradient);
        double inside = 0;
        double outside = 0;
        for (int j : columns) {
            double violation = penalty.relative(j, penalty.violation(j, x[j], gradient[j]));
            inside = isHeld(j) ? Math.max(inside, violation) : inside;
            outside = isHeld(j) ? outside : Math.max(outside, violation);
        }
        double violation = Math.max(inside, outside);
        // A violation of ε·λ leaves a relative gap of about ε.
        double rough = 0.1 * violation;
        double fine = Math.min(0.1 * oracle.tolerance() * (penalty.l1() > 0 ? penalty.l1() : rough), 0.1 * rough);
        focus(columns, violation / lastViolation);
        lastViolation = violation;
        if (model.design.isQuadratic()) {
            predict(columns, resumes);
            descent.minimise(Math.max(fine, Math.min(rough, Descent.STAGE * outside)), fine);
            return;
        }
        // The model of any other loss is itself inexact, so it is solved only roughly.
        double[] from = x.clone();
        double before = workspace.loss.value() + penalty.value(x);
        predict(columns, resumes);
        descent.minimise(Math.max(fine, 0.3 * rough), Math.max(fine, 0.1 * rough));
        search(workspace.loss, from, before);
    }

    /** Takes the loss's second-order model, through its Hessian where that pays. */
    private void focus(int[] columns, double progress) {
        double[] roots = workspace.loss.rootsOfCurvature();
        if (roots != null && !careful && GramForm.pays(columns, workspace.quadratic.residual.plain)) {
            workspace.hessian.get().focus(workspace.quadratic, columns, workspace, roots, progress);
        } else {
            workspace.quadratic.focus(columns, workspace.loss, roots);
        }
    }

    /** Gets the gradient, which a path has from its last λ, and follows the evaluator to a new workspace. */
    @SuppressWarnings("ReferenceEquality")
    private void evaluate(int k, boolean known) {
        boolean alarmed = !careful && (k > PATIENCE || model.needsExactFactor());
        if (alarmed) {
            careful = true;
            evaluator.useExactFactor();
            oracle.forget();
        }
        if (!known || workspace != evaluator.workspace) {
            oracle.forward(x, workspace.gradient);
        }
        if (alarmed || workspace != evaluator.workspace) {
            workspace = evaluator.workspace;
            System.arraycopy(x, 0, workspace.quadratic.x, 0, x.length);
            x = workspace.quadratic.x;
            descent = new Descent(workspace, careful);
        }
    }

    private boolean isHeld(int j) {
        return x[j] != 0 || penalty.factor(j) == 0;
    }

    /** Goes on along the line through the last two solutions, which a LASSO path follows until its support changes. */
    private void predict(int[] columns, boolean resumes) {
        if (!resumes) {
            return;
        }
        double ahead = (penalty.l1() - evaluator.lambdaBefore.orElseThrow())
                / (evaluator.lambdaBefore.orElseThrow() - workspace.earlierLambda);
        double[] values = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            int j = columns[k];
            double value = x[j] + ahead * (x[j] - workspace.earlier[j]);
            values[k] = value * x[j] > 0 ? value : 0;
        }
        System.arraycopy(x, 0, workspace.earlier, 0, x.length);
        workspace.earlierLambda = evaluator.lambdaBefore.orElseThrow();
        // A line is not trusted for more than a few times its own length.
        if (ahead > 0 && ahead < 4) {
            workspace.quadratic.tryMove(columns, values, columns.length);
        }
    }

    /** The support, and as many others again whose pull is greatest. */
    private int[] select(double[] gradient) {
        // Along a path a pull seldom changes faster than λ (Tibshirani et al., 2012).
        double strong = isOnAPath()
                ? Math.min(2 * penalty.l1() - evaluator.lambdaBefore.orElseThrow(), 0.95 * penalty.l1())
                : 0;
        double least = Math.max(0.7 * penalty.l1(), strong);
        int[] near = workspace.scratch;
        int count = 0;
        int support = 0;
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0 || penalty.pull(gradient[j]) > least * penalty.factor(j) || penalty.factor(j) == 0) {
                near[count++] = j;
                support += isHeld(j) ? 1 : 0;
            }
        }
        int wanted = Math.max(leastNewcomers, support);
        int room = wanted + wanted / 4;
        if (count - support <= room) {
            return Arrays.copyOf(near, count);
        }
        double[] pulls = new double[count];
        for (int k = 0; k < count; k++) {
            pulls[k] = isHeld(near[k])
                    ? Double.NEGATIVE_INFINITY
                    : penalty.relative(near[k], penalty.pull(gradient[near[k]]));
        }
        SumAbove above = new SumAbove();
        double low = least;
        double high = KERNELS.max(pulls, false);
        double aboveLow = count - support;
        double aboveHigh = 0;
        for (int halving = 0; aboveLow > room && halving < 50; halving++) {
            double middle = (low + high) / 2;
            KERNELS.sumAbove(pulls, false, 0, middle, above);
            if (above.count >= wanted) {
                low = middle;
                aboveLow = above.count;
            } else {
                high = middle;
                aboveHigh = above.count;
            }
        }
        // Only ties can leave more candidates than room; the first of them get it.
        int spare = room - (int) aboveHigh;
        int size = 0;
        for (int k = 0; k < count; k++) {
            if (isHeld(near[k]) || pulls[k] > high || (pulls[k] > low && spare-- > 0)) {
                near[size++] = near[k];
            }
        }
        return Arrays.copyOf(near, size);
    }

    /** Shortens a Newton step until it gains. The whole step nearly always does, so it is tried with the gradient. */
    private void search(Loss loss, double[] from, double before) {
        if (mayBeUnbounded) {
            // Where rows are classified beyond doubt the model is flat, and its minimum so far off that x would lose
            // its digits.
            double reach = 2 * largestEffect(from) + STRIDE * Math.sqrt(model.design.rows());
            double length = Math.min(1, reach / largestEffect(x));
            KERNELS.mix(length, x, 1 - length, from, x);
        }
        double[] gradient = workspace.gradient;
        double promised =
                KERNELS.dot(gradient, x) - KERNELS.dot(gradient, from) + penalty.value(x) - penalty.value(from);
        oracle.forward(x, gradient);
        for (double length = 1;
                length > 0
                        && !reaches(
                                loss,
                                before * (1 + Quadratic.ROUNDING) + SUFFICIENT_DECREASE * length * promised,
                                before);
                length /= 2) {
            KERNELS.mix(0.5, x, 0.5, from, x);
            loss.score(x);
            oracle.forget();
            lastViolation = 0;
        }
        if (mayBeUnbounded) {
            KERNELS.mix(1, x, -1, from, from);
            refute(loss, x);
            refute(loss, from);
        }
    }

    /**
     * Whether the objective is down to a goal, as far as rounding lets it show. Where large terms cancel in the scores, the
     * last Newton steps gain less than the scores' rounding moves the loss, and must not be refused for that.
     */
    private boolean reaches(Loss loss, double goal, double before) {
        double excess = loss.value() + penalty.value(x) - goal;
        return excess <= 0
                || excess
                        <= Math.min(
                                MOST_ROUNDING * before, Math.ulp(largestEffect(x)) * KERNELS.norm(loss.derivatives()));
    }

    /** Throws if the loss falls for ever along the direction, once the entries that have all but settled are left out. */
    private void refute(Loss loss, double[] direction) {
        double[] norms = model.design.columnNorms();
        double largest = largestEffect(direction);
        double[] ray = IntStream.range(0, x.length)
                .mapToDouble(j ->
                        penalty.l1(j) + penalty.l2(j) == 0 && penalty.pull(-direction[j]) * norms[j] > 1e-5 * largest
                                ? direction[j]
                                : 0)
                .toArray();
        if (loss.fallsForeverAlong(ray)) {
            throw new Breakdown(Breakdown.Cause.UNBOUNDED, ray);
        }
    }

    /** The norm of the scores that any one coefficient makes. */
    private double largestEffect(double[] coefficients) {
        double[] effects = new double[x.length];
        KERNELS.multiply(coefficients, model.design.columnNorms(), effects);
        return KERNELS.max(effects, true);
    }

    @Override
    public double[] iterate() {
        return x;
    }
}
