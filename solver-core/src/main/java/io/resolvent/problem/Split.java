package io.resolvent.problem;

import io.resolvent.internal.Check;
import io.resolvent.internal.Lazy;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.general.SplitModel;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Find x with 0 ∈ B₁(x) and 0 ∈ B₂(Tx): split feasibility with sets, split minimisation with proximal maps. Its F is
 * G(x) = Tᵀ(Tx − J²(Tx)). The objective is the remaining distance ‖Tx − J²(Tx)‖. The certificate judges each entry of x
 * and of Tx against its own size, so a problem with no solution never converges.
 */
public final class Split implements Problem {
    private final SplitModel.Parts parts;

    private Split(SplitModel.Parts parts) {
        this.parts = parts;
    }

    /** Returns the problem with B₁ on x and B₂ on Tx. */
    public static Split of(Resolvent domain, LinearMap map, Resolvent range) {
        LinearMap own = Multiplier.forOneProblem(map);
        return new Split(new SplitModel.Parts(domain, own, new Lazy<>(own::norm), range, 1, null, null));
    }

    /** Sets the parameter of J¹ and J², which is 1 by default and has no effect on sets. */
    public Split withResolventStep(double step) {
        return with(Check.positive("step", step), parts.set(), parts.subgradient());
    }

    /** Also requires x ∈ C and f(x, y) ≥ 0 for all y ∈ C, given a subgradient of f(x, ·) at x. */
    public Split withEquilibrium(ConvexSet set, Operator subgradient) {
        return with(parts.step(), set, subgradient);
    }

    private Split with(double step, @Nullable ConvexSet set, @Nullable Operator eta) {
        return new Split(
                new SplitModel.Parts(parts.domain(), parts.map(), parts.norm(), parts.range(), step, set, eta));
    }

    @Override
    public int variables() {
        return parts.map().columns();
    }

    @Override
    public Structure structure() {
        return Structure.GRADIENT;
    }

    @Override
    public OptionalDouble lipschitz() {
        return OptionalDouble.of(parts.norm().get() * parts.norm().get());
    }

    @Override
    public Model open(double @Nullable [] start) {
        return new SplitModel(parts);
    }
}
