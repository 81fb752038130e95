package io.resolvent.method;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.SplitParts;
import java.util.Map;

/**
 * The descent projection algorithm (Jolaoso, Mebawondu and Mewomo, Algorithm 1) for split problems: a line search as in
 * {@link Tseng#search}, then x⁺ = J¹(x − ⟨x − y, d⟩/‖d‖²·d). It takes no account of an equilibrium.
 */
public final class DescentProjection implements Method {
    private final StepRule rule;

    private DescentProjection(StepRule rule) {
        this.rule = rule;
    }

    /** Returns the method that halves λ from 4/L, with μ = ½. */
    public static DescentProjection plain() {
        return new DescentProjection(StepRule.of(StepRule.Kind.SEARCH, 4, 0.5, 0.5));
    }

    /** Sets the first λ of each search. */
    public DescentProjection withStep(Step size) {
        return withRule(rule.withStep(size));
    }

    /** Returns how λ is chosen. */
    public StepRule rule() {
        return rule;
    }

    /** Sets how λ is chosen. */
    public DescentProjection withRule(StepRule changed) {
        return new DescentProjection(changed);
    }

    @Override
    public Map<String, String> parameters() {
        return rule.parameters(Map.of());
    }

    @Override
    public boolean isProved(Problem problem) {
        return problem.open(new double[1]) instanceof SplitParts split
                && !split.hasEquilibrium()
                && rule.bound(problem) < 1;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.split(oracle, "descent-projection");
        Prediction at = new Prediction(oracle, rule);
        return new Stepping(oracle, 1, at.p) {
            @Override
            public void step(int k) {
                at.from(x.current(), k, 0, x);
                at.contract(x.current(), 1, x.next());
                oracle.backward(at.lambda, x.next(), x.next());
                x.advance();
            }
        };
    }
}
