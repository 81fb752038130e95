package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/** Korpelevich's method (1976): y = J(x − λF(x)), x⁺ = J(x − λF(y)). Its theorem needs A to be a subdifferential. */
public final class Extragradient implements Method {
    private final StepRule rule;

    private Extragradient(StepRule rule) {
        this.rule = rule;
    }

    /** Returns the method at the step 0.7/L. */
    public static Extragradient plain() {
        return new Extragradient(StepRule.of(StepRule.Kind.FIXED, 0.7, 0, 0));
    }

    /** Sets λ. */
    public Extragradient withStep(Step size) {
        return new Extragradient(rule.withStep(size));
    }

    @Override
    public Map<String, String> parameters() {
        return rule.parameters(Map.of());
    }

    @Override
    public boolean isProved(Problem problem) {
        return rule.bound(problem) < 1;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.plain(oracle, "extragradient");
        Prediction at = new Prediction(oracle, rule);
        return new Stepping(oracle, 1) {
            @Override
            public void step(int k) {
                at.from(x.current(), k, 0, x);
                KERNELS.mix(1, x.current(), -at.lambda, at.fp, x.next());
                oracle.backward(at.lambda, x.next(), x.next());
                x.advance();
            }

            @Override
            public double[] answer() {
                return at.p;
            }
        };
    }
}
