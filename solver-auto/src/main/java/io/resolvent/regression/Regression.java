package io.resolvent.regression;

import io.resolvent.internal.Check;
import io.resolvent.problem.Penalized;
import io.resolvent.problem.Structure;
import io.resolvent.problem.internal.Model;
import io.resolvent.regression.internal.Design;
import io.resolvent.regression.internal.LassoModel;
import io.resolvent.regression.internal.Penalty;
import io.resolvent.regression.internal.RegressionModel;
import io.resolvent.regression.internal.SupportFactor;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A loss of Ax plus λ‖x‖₁ + ½·l2·‖x‖². The certificate is the relative duality gap. Where the penalty is too small for
 * the usual dual point, the gap is taken at the one that a Newton step on the support gives.
 *
 * @param <P> the problem's own type
 */
public abstract sealed class Regression<P extends Regression<P>> implements Penalized permits Lasso, Logistic {
    final Design design;
    private final Penalty penalty;

    Regression(Design design, Penalty penalty) {
        this.design = design;
        this.penalty = penalty;
    }

    abstract P with(Design newDesign, Penalty newPenalty);

    /** Returns λ. */
    public final double lambda() {
        return penalty.l1();
    }

    /** Returns the least λ at which every penalised coefficient is 0, under the options set so far. */
    public final double lambdaMax() {
        return design.lambdaMax(penalty);
    }

    @Override
    public final P withLambda(double lambda) {
        return with(design, new Penalty(lambda, penalty.l2(), penalty.positive(), penalty.factors()));
    }

    /** Sets λ to a fraction of {@link #lambdaMax}; call it after the other options. */
    public final P withLambdaRatio(double ratio) {
        return withLambda(Check.nonNegative("the lambda ratio", ratio) * lambdaMax());
    }

    /** Returns λs that fall geometrically from {@link #lambdaMax} to this problem's, which must be positive. */
    public final double[] lambdaPath(int count) {
        Check.atLeast("the length of a path", count, 1);
        double top = Math.max(lambdaMax(), Check.positive("the last lambda of a path", lambda()));
        return IntStream.range(0, count)
                .mapToDouble(i -> i == count - 1 ? lambda() : top * Math.pow(lambda() / top, i / (count - 1.0)))
                .toArray();
    }

    /** Sets the weight of ½‖x‖², which makes an elastic net. */
    public final P withL2(double l2) {
        return with(design, new Penalty(penalty.l1(), l2, penalty.positive(), penalty.factors()));
    }

    /** Requires x ≥ 0. */
    public final P positive() {
        return with(design, new Penalty(penalty.l1(), penalty.l2(), true, penalty.factors()));
    }

    /** Adds an intercept that is not penalised. A sparse matrix stays sparse. */
    public final P withIntercept() {
        return with(design.withIntercept(), penalty);
    }

    /** Penalises the columns as if scaled to population standard deviation 1. Solutions stay in the original units. */
    public final P standardized() {
        return with(design.standardized(), penalty);
    }

    /** Multiplies each row's loss by its weight, as given. Standardising then uses weighted means and deviations. */
    public final P withWeights(double... weights) {
        return with(design.withWeights(Check.copy("the weights", weights)), penalty);
    }

    /** Multiplies each column's penalty, both its parts, by its factor, as given. Up to 3000 may be 0, for no penalty. */
    public final P withPenaltyFactors(double... factors) {
        Check.length("the penalty factors", factors, design.columns());
        Arrays.stream(factors).forEach(factor -> Check.nonNegative("a penalty factor", factor));
        Check.that(
                Arrays.stream(factors).filter(factor -> factor == 0).count() <= SupportFactor.CAREFUL_CAPACITY,
                "at most " + SupportFactor.CAREFUL_CAPACITY + " columns can be without a penalty");
        return with(design, new Penalty(penalty.l1(), penalty.l2(), penalty.positive(), factors.clone()));
    }

    @Override
    public final int variables() {
        return design.columns();
    }

    @Override
    public final Structure structure() {
        return Structure.GRADIENT;
    }

    @Override
    public final OptionalDouble lipschitz() {
        return OptionalDouble.of(design.lipschitz());
    }

    @Override
    public final Model open(double @Nullable [] start) {
        return design.isQuadratic() ? new LassoModel(design, penalty) : new RegressionModel(design, penalty);
    }
}
