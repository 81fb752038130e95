package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.NotApplicable;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Model;
import java.util.Map;

/** Korpelevich's method (1976): y = J(x − λF(x)), x⁺ = J(x − λF(y)). Its theorem needs A to be a subdifferential. */
public final class Extragradient implements Method {
    private final StepRule rule;

    private final boolean halfSpace;

    private Extragradient(StepRule rule, boolean halfSpace) {
        this.rule = rule;
        this.halfSpace = halfSpace;
    }

    /** Returns the method at the step 0.7/L. */
    public static Extragradient plain() {
        return new Extragradient(StepRule.of(StepRule.Kind.FIXED, 0.7, 0, 0), false);
    }

    /**
     * Returns the subgradient extragradient method (Censor, Gibali and Reich, 2011), for an A that is a set. Its second
     * projection is onto the half-space that supports the set at y.
     */
    public static Extragradient subgradient() {
        return new Extragradient(plain().rule, true);
    }

    /** Sets λ. */
    public Extragradient withStep(Step size) {
        return withRule(rule.withStep(size));
    }

    /** Returns how λ is chosen. */
    public StepRule rule() {
        return rule;
    }

    /** Sets how λ is chosen. */
    public Extragradient withRule(StepRule changed) {
        return new Extragradient(changed, halfSpace);
    }

    @Override
    public Map<String, String> parameters() {
        return rule.parameters(Map.of());
    }

    @Override
    public boolean isProved(Problem problem) {
        return problem.hasSubdifferential() && rule.bound(problem) < 1;
    }

    @Override
    public double relaxationBound(Problem problem) {
        return (3 - rule.bound(problem)) / 2;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.plain(oracle, "extragradient");
        NotApplicable.unless(
                !halfSpace || oracle.offer(Model.class).map(Model::isOnASet).orElse(true),
                "subgradient-extragradient needs a problem on a set");
        Prediction at = new Prediction(oracle, rule);
        double[] normal = new double[halfSpace ? oracle.dimension() : 0];
        return new Stepping(oracle, 1, at.p) {
            @Override
            public void step(int k) {
                at.from(x.current(), k, 0, x);
                if (halfSpace) {
                    KERNELS.mix(1, x.current(), -at.lambda, at.fp, x.next());
                    projectOntoHalfSpace(x.next());
                } else {
                    oracle.descend(x.current(), at.lambda, at.fp, 0, at.p, at.p, x.next());
                }
                x.advance();
            }

            private void projectOntoHalfSpace(double[] u) {
                // The same rounding as in the prediction, so that the normal is exactly 0 inside the set.
                KERNELS.descend(x.current(), at.lambda, at.fw, 0, u, u, normal);
                KERNELS.addScaled(-1, at.p, normal);
                KERNELS.addScaled(-1, at.p, u);
                double excess = KERNELS.dot(normal, u);
                KERNELS.addScaled(excess > 0 ? -excess / KERNELS.dot(normal, normal) : 0, normal, u);
                KERNELS.addScaled(1, at.p, u);
            }
        };
    }
}
