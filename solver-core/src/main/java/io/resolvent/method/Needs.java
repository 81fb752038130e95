package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Structure;
import io.resolvent.problem.internal.SplitModel;
import io.resolvent.problem.internal.Tracker;

/** The refusals that several methods share. */
final class Needs {
    private Needs() {}

    static void cocoercive(Oracle oracle, String method) {
        plain(oracle, method);
        Check.that(
                oracle.structure() != Structure.NOT_COCOERCIVE,
                method
                        + " needs a cocoercive operator, and this one is not cocoercive; use a Tseng or contraction method");
    }

    static void plain(Oracle oracle, String method) {
        boolean equilibrium = oracle instanceof Tracker tracker
                && tracker.model() instanceof SplitModel split
                && split.hasEquilibrium();
        Check.that(!equilibrium, method + " would ignore the equilibrium; use mann-split or mann-proximal");
    }

    static IllegalArgumentException memoryless(String method) {
        return new IllegalArgumentException(method + " cannot be wrapped: its step depends on earlier points");
    }

    static SplitModel split(Oracle oracle, String method) {
        if (Tracker.modelOf(oracle) instanceof SplitModel split) {
            return split;
        }
        throw new IllegalArgumentException(method + " needs a split problem");
    }
}
