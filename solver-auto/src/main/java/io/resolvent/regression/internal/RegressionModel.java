package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Lazy;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.GramColumns;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.StoppingTest;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** F is the loss's gradient and A the penalty's subdifferential, both in the scaled columns' units. */
public class RegressionModel extends Model {
    public final Design design;
    public final Penalty penalty;
    private @Nullable Evaluator evaluator;
    private Supplier<FreeColumns> freeColumns;
    /** Along a path, this solve and those after it. */
    public int solvesLeft = 1;

    boolean lambdaIsNegligible;

    public RegressionModel(Design design, Penalty penalty) {
        super(design.columns(), penalty);
        this.design = design;
        this.penalty = penalty;
        freeColumns = new Lazy<>(() -> new FreeColumns(design, penalty));
    }

    /** Along a path, the evaluator and the free columns' factor carry over. */
    @Override
    public void follow(@Nullable Model earlier, int solves) {
        solvesLeft = solves;
        if (earlier instanceof RegressionModel regression) {
            evaluator = regression.evaluator;
            freeColumns = regression.freeColumns;
        }
    }

    /** The evaluator that an earlier solve handed on, or else the one given, which then serves from now on. */
    public <E extends Evaluator> E evaluateWith(Class<E> kind, Supplier<E> fresh) {
        E chosen = kind.isInstance(evaluator) ? kind.cast(evaluator) : fresh.get();
        evaluator = chosen;
        return chosen;
    }

    Evaluator evaluator() {
        if (evaluator == null) {
            Passes passes = new Passes(design.scaled(), design.scaled().matrix().forManyProducts());
            evaluator = new Evaluator.Plain(design.newLoss(passes), passes);
        }
        return evaluator;
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        evaluator().evaluate(x, out);
    }

    @Override
    protected @Nullable GramColumns gramColumns() {
        boolean isPlainLeastSquares = design.isQuadratic() && evaluator() instanceof Evaluator.Plain;
        return isPlainLeastSquares ? evaluator().passes().gramColumns(design.unit()) : null;
    }

    /** A solve from 0 needs the gradient there anyway, so only another start pays a pass for it. */
    @Override
    public StoppingTest certificate(CachingOracle oracle) {
        double[] start = oracle.sharedStart();
        lambdaIsNegligible =
                penalty.isNegligible(mayBeAnswer(start) ? oracle.evaluate(start).value : design.gradientAtZero());
        return new DualityGap(this, freeColumns);
    }

    /** Whether the gap is also taken by a Newton step, which costs a factorisation. */
    public boolean needsExactFactor() {
        return lambdaIsNegligible || evaluator().usesExactFactor();
    }

    @Override
    public boolean hasDearCertificate() {
        return !design.isQuadratic() || needsExactFactor();
    }

    @Override
    public boolean isDense() {
        return design.data().matrix() instanceof Dense;
    }

    @Override
    public boolean mayBeAnswer(double[] start) {
        return KERNELS.max(start, true) == 0;
    }

    @Override
    public double objective(Evaluation at) {
        recall(at);
        return evaluator().loss().value() + penalty.value(at.point);
    }

    @Override
    public double intercept(Evaluation at) {
        recall(at);
        return design.hasIntercept() ? evaluator().intercept(decode(at.point)) : 0;
    }

    @Override
    public double[] encode(double[] point) {
        double[] x = super.encode(point);
        KERNELS.multiply(design.scaled().scales(), x, x);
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
}
