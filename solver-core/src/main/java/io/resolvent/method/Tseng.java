package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.operator.ConvexSet;
import io.resolvent.problem.Monotonicity;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Model;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tseng's forward-backward-forward method with two inertial terms (Cholamjiak, Hieu and Muu, 3.1 and 4.1), for any
 * monotone F: p = J(x − λF(x) + α₁Δ), x⁺ = p + λ(F(x) − F(p)) + α₂Δ. There is no inertia by default.
 */
public final class Tseng implements Method {
    private final StepRule rule;
    private final Sequence alpha1;
    private final Sequence alpha2;
    /** Gives the last projection of a solve; null if there is none. */
    private final @Nullable Function<Oracle, ConvexSet> set;

    private Tseng(StepRule rule, Sequence alpha1, Sequence alpha2, @Nullable Function<Oracle, ConvexSet> set) {
        this.set = set;
        this.rule = rule;
        this.alpha1 = alpha1;
        this.alpha2 = alpha2;
    }

    private static Tseng of(StepRule rule) {
        return new Tseng(rule, Constant.ZERO, Constant.ZERO, null);
    }

    /** Returns the method with a fixed step, 0.5/L by default, which leaves room for inertia. */
    public static Tseng fixed() {
        return of(StepRule.fixed());
    }

    /** Returns the method that shrinks λ in every iteration, from 4/L by 0.4, until λ‖F(x) − F(p)‖ ≤ μ‖x − p‖; μ = ½. */
    public static Tseng search() {
        return of(StepRule.search());
    }

    /** Returns the method with λ⁺ = min(λ + growth, μ‖x − p‖/‖F(x) − F(p)‖), from 2/L, with μ = ½ and no growth. */
    public static Tseng adaptive() {
        return of(StepRule.adaptive());
    }

    /** Returns how λ is chosen. */
    public StepRule rule() {
        return rule;
    }

    /** Sets how λ is chosen. */
    public Tseng withRule(StepRule changed) {
        return new Tseng(changed, alpha1, alpha2, set);
    }

    /** Projects each x⁺ onto a set, which must meet the solutions, as Tseng's own paper does. */
    public Tseng projectedOnto(ConvexSet onto) {
        return new Tseng(rule, alpha1, alpha2, oracle -> onto.fresh());
    }

    /** Projects each x⁺ onto the domain of A, so that F is evaluated only there. */
    public Tseng projectedOntoDomain() {
        return new Tseng(rule, alpha1, alpha2, oracle -> {
            Model model = Needs.model(oracle);
            return (x, same) -> model.confine(x);
        });
    }

    /** Sets λ, or its first value. */
    public Tseng withStep(Step size) {
        return withRule(rule.withStep(size));
    }

    /** Sets α₁, inside the resolvent, and α₂, after it. */
    public Tseng withInertia(double inside, double after) {
        return withInertia(Sequence.constant(inside), Sequence.constant(after));
    }

    /** Sets them as sequences. */
    public Tseng withInertia(Sequence inside, Sequence after) {
        return new Tseng(rule, inside, after, set);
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
        return set == null
                && problem.monotonicity() == Monotonicity.MONOTONE
                && a1 >= 0
                && a2 >= 0
                && 2 * a2 * a2 < 1
                && (1 - a1 - a2 - 2 * mu * mu) * (1 - 2 * a2 * a2) / (2 * (1 + mu) * (1 + mu))
                        > 2 * (a1 + a2 + a2 * a2);
    }

    @Override
    public double relaxationBound(Problem problem) {
        // Monotonicity bounds the angle between w − p and F(w) − F(p), which a pseudo-monotone F does not.
        double power = problem.monotonicity() == Monotonicity.MONOTONE ? 2 : 1;
        return set == null ? 2 / (1 + Math.pow(rule.bound(problem), power)) : Double.NaN;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.plain(oracle, "tseng");
        Prediction at = new Prediction(oracle, rule);
        ConvexSet onto = set == null ? null : set.apply(oracle);
        return new Stepping(oracle, 1, at.p) {
            @Override
            public void step(int k) {
                at.from(x.current(), k, alpha1.at(k), x);
                KERNELS.correct(at.p, at.lambda, at.fw, at.fp, alpha2.at(k), x.current(), x.back(1), x.next());
                if (onto != null) {
                    onto.project(x.next(), x.next());
                }
                x.advance();
            }
        };
    }
}
