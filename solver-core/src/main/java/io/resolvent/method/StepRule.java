package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.problem.Monotonicity;
import io.resolvent.problem.Problem;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * How a method chooses λ. With y = J(w − λF(w)), each rule keeps λ‖F(w) − F(y)‖ near or below μ‖w − y‖. The Tseng, contraction
 * and extragradient methods take a rule through {@code withRule}, and any other step through {@link #around}.
 */
public final class StepRule {
    enum Kind {
        FIXED,
        SEARCH,
        ADAPTIVE,
        DESCENT
    }

    final Kind kind;
    final Step step;
    final Sequence shrink;
    /** In the descent rule this holds ρ. */
    final Sequence mu;

    final Sequence growth;

    private StepRule(Kind kind, Step step, Sequence shrink, Sequence mu, Sequence growth) {
        this.kind = kind;
        this.step = step;
        this.shrink = shrink;
        this.mu = mu;
        this.growth = growth;
    }

    static StepRule of(Kind kind, double overLipschitz, double shrink, double mu) {
        return new StepRule(
                kind, Step.overLipschitz(overLipschitz), new Constant(shrink), new Constant(mu), Constant.ZERO);
    }

    /** Returns the rule that takes the step as it is given, 0.5/L by default. */
    public static StepRule fixed() {
        return of(Kind.FIXED, 0.5, 0, 0);
    }

    /** Returns Armijo's search, which in every iteration shrinks λ from 4/L by 0.4 until the bound holds; μ = ½. */
    public static StepRule search() {
        return of(Kind.SEARCH, 4, 0.4, 0.5);
    }

    /** Returns the rule λ⁺ = min(λ + growth, μ‖w − y‖/‖F(w) − F(y)‖), from 2/L, with μ = ½ and no growth. */
    public static StepRule adaptive() {
        return of(Kind.ADAPTIVE, 2, 0, 0.5);
    }

    /** Sets λ, or its first value. */
    public StepRule withStep(Step size) {
        return new StepRule(kind, size, shrink, mu, growth);
    }

    /** Sets the search's factor, between 0 and 1. */
    public StepRule withShrink(Sequence factor) {
        Check.that(kind == Kind.SEARCH || kind == Kind.DESCENT, "shrink belongs to a line search");
        return new StepRule(kind, step, Parameters.between("shrink", factor, 0, 1), mu, growth);
    }

    /** Sets μ, between 0 and 1. A sequence need only be positive, and no theorem here covers one. */
    public StepRule withMu(Sequence value) {
        Check.that(kind == Kind.SEARCH || kind == Kind.ADAPTIVE, "mu belongs to the search and adaptive rules");
        return new StepRule(
                kind,
                step,
                shrink,
                value instanceof Constant ? Parameters.between("mu", value, 0, 1) : Parameters.positive("mu", value),
                growth);
    }

    /** Sets ρ of {@link Contraction#descent}, between 0 and 1. */
    public StepRule withRho(Sequence rho) {
        Check.that(kind == Kind.DESCENT, "rho belongs to the descent rule");
        return new StepRule(kind, step, shrink, Parameters.between("rho", rho, 0, 1), growth);
    }

    /** Sets the adaptive rule's increments, which are not negative. The theorems need their sum to be finite. */
    public StepRule withGrowth(Sequence increments) {
        Check.that(kind == Kind.ADAPTIVE, "growth and kappa belong to the adaptive rule");
        return new StepRule(kind, step, shrink, mu, Parameters.nonNegative("growth", increments));
    }

    /** Returns a step whose λ this rule picks. The step must ask {@link Step#at} for λ in every iteration. */
    public Method around(Method base) {
        return new Ruled(base, this);
    }

    /** Returns the rule's parameters by name, written as the command line takes them. */
    public Map<String, String> parameters() {
        return parameters(Map.of());
    }

    /** The rule's own parameters, and the others given. */
    Map<String, String> parameters(Map<String, ?> others) {
        Map<String, Object> all = new HashMap<>(others);
        all.put("rule", kind.name().toLowerCase(Locale.ROOT));
        all.putAll(
                switch (kind) {
                    case FIXED -> Map.of("step", step);
                    case SEARCH -> Map.of("step", step, "shrink", shrink, "mu", mu);
                    case ADAPTIVE -> Map.of("step", step, "mu", mu, "growth", growth);
                    case DESCENT -> Map.of("step", step, "shrink", shrink, "rho", mu);
                });
        return Parameters.of(all);
    }

    /**
     * The bound that the rule keeps on λ times F's local slope, with λ bounded away from 0. It is NaN if that is not known,
     * or if F is not even pseudo-monotone.
     */
    double bound(Problem problem) {
        return kind == Kind.DESCENT ? Double.NaN : boundAlongTheStep(problem);
    }

    /** The same for F's slope along the step alone. That is all that the descent rule bounds, and all that a contraction needs. */
    double boundAlongTheStep(Problem problem) {
        boolean holds =
                switch (kind) {
                    case FIXED -> true;
                    case SEARCH ->
                        step.isBounded()
                                && !step.startsAbove(1 / Math.sqrt(Prediction.LEAST_FRACTION), problem)
                                && Order.of(shrink).limit() > 0;
                    case ADAPTIVE ->
                        problem.isLipschitz()
                                && Order.of(growth).isSummable()
                                && !step.startsAbove(Needs.LARGEST_TRANSIENT, problem);
                    case DESCENT ->
                        !step.startsAbove(Needs.LARGEST_TRANSIENT, problem)
                                && Order.of(shrink).limit() > 0;
                };
        if (!holds || problem.monotonicity() == Monotonicity.NONE) {
            return Double.NaN;
        }
        if (kind == Kind.FIXED) {
            return step.timesLipschitz(problem);
        }
        return kind == Kind.DESCENT ? 1 - Constant.of(mu) : Constant.of(mu);
    }
}
