package io.resolvent.regression.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates only as exactly as a certificate of some tolerance needs: through a {@link Screen}, and on a tall path through a
 * {@link Compression}. If that proves too coarse, it starts a new {@link Workspace} on the original rows.
 */
final class FastEvaluator implements Evaluator {
    /** A compression squares the condition number, which leaves no room for a finer tolerance. */
    private static final double FINEST_COMPRESSED = 1e-11;
    /** The compression's error may take the tolerance divided by this. */
    private static final double ERROR_DIVISOR = 50;

    private final Design design;
    private final double tolerance;
    private Penalty penalty;
    private int solves;
    private @Nullable Compression compression;
    private boolean usesExactFactor;

    Workspace workspace;
    /** The λ whose solution is the workspace's latest point; none in the first solve. */
    OptionalDouble lambdaBefore = OptionalDouble.empty();

    private FastEvaluator(RegressionModel model, double tolerance) {
        this.tolerance = tolerance;
        design = model.design;
        penalty = model.penalty;
        boolean compresses = tolerance > FINEST_COMPRESSED && Compression.pays(design, penalty, model.solvesLeft);
        compression = compresses ? new Compression(design) : null;
        workspace = new Workspace(compression == null ? design : compression.design, penalty);
    }

    /** Makes itself the model's evaluator, going on from the last λ's if there is one. */
    static FastEvaluator of(RegressionModel model, double tolerance) {
        FastEvaluator evaluator = model.evaluateWith(FastEvaluator.class, () -> new FastEvaluator(model, tolerance));
        evaluator.begin(model);
        return evaluator;
    }

    private void begin(RegressionModel model) {
        lambdaBefore = solves > 0 ? OptionalDouble.of(penalty.l1()) : lambdaBefore;
        penalty = model.penalty;
        solves = model.solvesLeft;
        usesExactFactor = false;
        workspace.usePenalty(penalty, solves);
    }

    /** From now on the original rows are used, and the gap is also taken by a Newton step. */
    void useExactFactor() {
        usesExactFactor = true;
        decompress();
    }

    private void decompress() {
        if (compression != null) {
            compression = null;
            workspace = new Workspace(design, penalty);
            workspace.usePenalty(penalty, solves);
        }
    }

    @Override
    public void evaluate(double[] x, double[] gradient) {
        workspace.evaluate(x, gradient);
        if (compression != null
                && (!(errorBound(x) <= tolerance / ERROR_DIVISOR) || penalty.isNegligible(design.gradientAtZero()))) {
            decompress();
            workspace.evaluate(x, gradient);
        }
    }

    @Override
    public double errorBound(double[] x) {
        return compression == null ? 0 : compression.errorBound(x, loss().value() + penalty.value(x), penalty);
    }

    @Override
    public boolean usesExactFactor() {
        return usesExactFactor;
    }

    @Override
    public Loss loss() {
        return workspace.loss;
    }

    @Override
    public Passes passes() {
        return workspace.screen;
    }

    @Override
    public double intercept(double[] coefficients) {
        return (compression == null ? loss() : compression.original).intercept(coefficients);
    }
}
