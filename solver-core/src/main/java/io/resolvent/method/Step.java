package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;

/** A step size: absolute, a sequence, or a multiple of 1/L that follows the problem's Lipschitz constant. */
public final class Step {
    private final Sequence size;
    private final boolean relative;

    private Step(Sequence size, boolean relative) {
        this.size = size;
        this.relative = relative;
    }

    /** Returns a positive constant step. */
    public static Step of(double size) {
        return new Step(new Constant(Check.positive("step", size)), false);
    }

    /** Returns a positive step for each iteration. */
    public static Step of(Sequence sizes) {
        return new Step(Parameters.positive("step", sizes), false);
    }

    /** Returns the step factor/L. */
    public static Step overLipschitz(double factor) {
        return new Step(new Constant(Check.positive("step", factor)), true);
    }

    /** Returns the step factors/L. */
    public static Step overLipschitz(Sequence factors) {
        return new Step(Parameters.positive("step", factors), true);
    }

    /** Returns λ for iteration k. Under {@link StepRule#around}, that is the one which the rule has picked. */
    public double at(int k, Oracle oracle) {
        for (Oracle at = oracle; at instanceof Forwarding forwarding; at = forwarding.oracle) {
            if (at instanceof Ruled.Guide guide) {
                return guide.lambda();
            }
        }
        return relative ? size.at(k) / oracle.lipschitz() : size.at(k);
    }

    /** Whether it stays between two positive bounds. */
    boolean isBounded() {
        return Order.of(size).limit() > 0;
    }

    /** Whether λL is known to start above a bound. */
    boolean startsAbove(double bound, Problem problem) {
        return size.at(1) * (relative ? 1 : problem.lipschitz().orElse(1)) > bound;
    }

    boolean isRelative() {
        return relative;
    }

    /** Returns λL, or NaN where either is not a known constant. */
    public double timesLipschitz(Problem problem) {
        double lipschitz = problem.isLipschitz() ? problem.lipschitz().orElse(Double.NaN) : Double.NaN;
        return Constant.of(size) * (relative && lipschitz >= 0 ? 1 : lipschitz);
    }

    /** Returns a number, or a multiple such as {@code 0.9/L}. */
    @Override
    public String toString() {
        return Parameters.text(size) + (relative ? "/L" : "");
    }
}
