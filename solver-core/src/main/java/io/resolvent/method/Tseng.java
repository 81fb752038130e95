package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/**
 * Tseng's forward-backward-forward method with two inertial terms (Cholamjiak, Hieu and Muu, 3.1 and 4.1), for any
 * monotone F: p = J(x − λF(x) + α₁Δ), x⁺ = p + λ(F(x) − F(p)) + α₂Δ. There is no inertia by default.
 */
public final class Tseng implements Method {
    private final StepRule rule;
    private final Sequence alpha1;
    private final Sequence alpha2;

    private Tseng(StepRule rule, Sequence alpha1, Sequence alpha2) {
        this.rule = rule;
        this.alpha1 = alpha1;
        this.alpha2 = alpha2;
    }

    private static Tseng of(StepRule.Kind kind, double overLipschitz) {
        return new Tseng(StepRule.of(kind, overLipschitz, 0.4, 0.5), Constant.ZERO, Constant.ZERO);
    }

    /** Returns the method with a fixed step, 0.5/L by default, which leaves room for inertia. */
    public static Tseng fixed() {
        return of(StepRule.Kind.FIXED, 0.5);
    }

    /** Returns the method that shrinks λ in every iteration, from 4/L by 0.4, until λ‖F(x) − F(p)‖ ≤ μ‖x − p‖; μ = ½. */
    public static Tseng search() {
        return of(StepRule.Kind.SEARCH, 4);
    }

    /** Returns the method with λ⁺ = min(λ + κ/k², μ‖x − p‖/‖F(x) − F(p)‖), from 2/L, with μ = ½ and κ = 0. */
    public static Tseng adaptive() {
        return of(StepRule.Kind.ADAPTIVE, 2);
    }

    /** Sets λ, or its first value. */
    public Tseng withStep(Step size) {
        return new Tseng(rule.withStep(size), alpha1, alpha2);
    }

    /** Sets the search's factor, between 0 and 1. */
    public Tseng withShrink(double factor) {
        return new Tseng(rule.withShrink(factor), alpha1, alpha2);
    }

    /** Sets μ, between 0 and 1. */
    public Tseng withMu(double mu) {
        return new Tseng(rule.withMu(mu), alpha1, alpha2);
    }

    /** Sets κ. */
    public Tseng withKappa(double kappa) {
        Check.nonNegative("kappa", kappa);
        return withGrowth(k -> kappa / ((double) k * k));
    }

    /** Replaces κ/k² by any summable sequence that is not negative. */
    public Tseng withGrowth(Sequence increments) {
        return new Tseng(rule.withGrowth(increments), alpha1, alpha2);
    }

    /** Sets α₁, inside the resolvent, and α₂, after it. */
    public Tseng withInertia(double inside, double after) {
        return withInertia(Sequence.constant(inside), Sequence.constant(after));
    }

    /** Sets them as sequences. */
    public Tseng withInertia(Sequence inside, Sequence after) {
        return new Tseng(rule, inside, after);
    }

    @Override
    public Method twin() {
        return withInertia(0, 0);
    }

    @Override
    public Map<String, String> parameters() {
        return rule.parameters(Map.of("alpha1", alpha1, "alpha2", alpha2));
    }

    @Override
    public boolean isProved(Problem problem) {
        double mu = rule.bound(problem);
        double a1 = Constant.of(alpha1);
        double a2 = Constant.of(alpha2);
        if (a1 == 0 && a2 == 0) {
            return mu < 1;
        }
        return a1 >= 0
                && a2 >= 0
                && 2 * a2 * a2 < 1
                && (1 - a1 - a2 - 2 * mu * mu) * (1 - 2 * a2 * a2) / (2 * (1 + mu) * (1 + mu))
                        > 2 * (a1 + a2 + a2 * a2);
    }

    @Override
    public double relaxationBound(Problem problem) {
        return 2 / (1 + Math.pow(rule.bound(problem), 2));
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.plain(oracle, "tseng");
        Prediction at = new Prediction(oracle, rule);
        return new Stepping(oracle, 1, at.p) {
            @Override
            public void step(int k) {
                at.from(x.current(), k, alpha1.at(k), x);
                KERNELS.correct(at.p, at.lambda, at.fw, at.fp, alpha2.at(k), x.current(), x.back(1), x.next());
                x.advance();
            }
        };
    }
}
