package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.problem.Problem;
import java.util.HashMap;
import java.util.Map;

/** How the Tseng and contraction families choose λ. In the descent rule, mu holds 1 − ρ. */
record StepRule(Kind kind, Step step, double shrink, double mu, Sequence growth) {
    enum Kind {
        FIXED,
        SEARCH,
        ADAPTIVE,
        DESCENT
    }

    static StepRule of(Kind kind, double overLipschitz, double shrink, double mu) {
        return new StepRule(kind, Step.overLipschitz(overLipschitz), shrink, mu, Constant.ZERO);
    }

    StepRule withStep(Step size) {
        return new StepRule(kind, size, shrink, mu, growth);
    }

    StepRule withShrink(double factor) {
        Check.that(kind == Kind.SEARCH || kind == Kind.DESCENT, "shrink belongs to a line search");
        return new StepRule(kind, step, Check.between("shrink", factor, 0, 1), mu, growth);
    }

    StepRule withMu(double value) {
        Check.that(kind == Kind.SEARCH || kind == Kind.ADAPTIVE, "mu belongs to the search and adaptive rules");
        return new StepRule(kind, step, shrink, Check.between("mu", value, 0, 1), growth);
    }

    StepRule withRho(double rho) {
        Check.that(kind == Kind.DESCENT, "rho belongs to the descent rule");
        return new StepRule(kind, step, shrink, 1 - Check.between("rho", rho, 0, 1), growth);
    }

    StepRule withGrowth(Sequence increments) {
        Check.that(kind == Kind.ADAPTIVE, "kappa belongs to the adaptive rule");
        return new StepRule(kind, step, shrink, mu, increments);
    }

    /** The bound that the rule keeps on λ times F's local slope; NaN if unknown. */
    double bound(Problem problem) {
        return kind == Kind.FIXED ? step.timesLipschitz(problem) : mu;
    }

    /** The rule's own parameters, and the others given. */
    Map<String, String> parameters(Map<String, ?> others) {
        Map<String, Object> all = new HashMap<>(others);
        all.put("step", step);
        if (kind == Kind.SEARCH || kind == Kind.DESCENT) {
            all.put("shrink", shrink);
        }
        if (kind != Kind.FIXED) {
            all.put(kind == Kind.DESCENT ? "rho" : "mu", kind == Kind.DESCENT ? 1 - mu : mu);
        }
        return Parameters.of(all);
    }
}
