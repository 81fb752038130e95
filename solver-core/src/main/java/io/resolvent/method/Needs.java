package io.resolvent.method;

import io.resolvent.internal.NotApplicable;
import io.resolvent.problem.Composite;
import io.resolvent.problem.Monotonicity;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Structure;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.SplitParts;

/** The refusals that several methods share. */
final class Needs {
    /** A theorem allows any cap or first step. Beyond this size, the iterates may lose all their digits before it takes hold. */
    static final double LARGEST_TRANSIENT = 1e6;

    private Needs() {}

    static void cocoercive(Oracle oracle, String method) {
        plain(oracle, method);
        NotApplicable.unless(
                oracle.structure() != Structure.NOT_COCOERCIVE,
                method
                        + " needs a cocoercive operator, and this one is not cocoercive; use a Tseng or contraction method");
    }

    static void plain(Oracle oracle, String method) {
        boolean equilibrium =
                oracle.offer(SplitParts.class).map(SplitParts::hasEquilibrium).orElse(false);
        NotApplicable.unless(!equilibrium, method + " would ignore the equilibrium; use mann-split or mann-proximal");
    }

    static NotApplicable memoryless(String method) {
        return new NotApplicable(method + " cannot be wrapped: its step depends on earlier points");
    }

    static SplitParts split(Oracle oracle, String method) {
        return offer(oracle, SplitParts.class, method + " needs a split problem");
    }

    /** The solve's model, to which a method that works on the problem's parts reports its work. */
    static Model model(Oracle oracle) {
        return offer(oracle, Model.class, "this method needs the solver's own oracle");
    }

    static <T> T offer(Oracle oracle, Class<T> kind, String otherwise) {
        return oracle.offer(kind).orElseThrow(() -> new NotApplicable(otherwise));
    }

    static boolean isMonotone(Problem problem) {
        return problem.monotonicity() == Monotonicity.MONOTONE;
    }

    static boolean isCocoercive(Problem problem) {
        return problem.structure().isCocoercive() && isMonotone(problem);
    }

    /** What the splittings that take a composite apart need of it. */
    static boolean hasCocoerciveParts(Problem problem) {
        return !(problem instanceof Composite composite) || composite.isCocoercive();
    }

    /** Whether a step is covered by a theorem and has a ψ, which is what every wrapper's theorem starts from. */
    static boolean isProvedStep(Method step, Problem problem) {
        return step.relaxationBound(problem) > 1 && step.twin().isProved(problem);
    }
}
