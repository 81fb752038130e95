package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.operator.Resolvent;

/** l1·‖x‖₁ + ½·l2·‖x‖², on x ≥ 0 if positive. */
public record Penalty(double l1, double l2, boolean positive) implements Resolvent {
    public Penalty {
        Check.nonNegative("lambda", l1);
        Check.nonNegative("l2", l2);
    }

    @Override
    public void apply(double step, double[] x, double[] out) {
        if (positive) {
            KERNELS.keepAbove(x, false, 0, step * l1, out);
        } else {
            KERNELS.softThreshold(x, step * l1, out);
        }
        if (l2 > 0) {
            KERNELS.scale(1 / (1 + step * l2), out, out);
        }
    }

    public double value(double[] x) {
        return l1 * KERNELS.sumAbs(x) + (l2 == 0 ? 0 : l2 * KERNELS.dot(x, x) / 2);
    }

    /** How strongly a gradient entry pulls its coefficient away from zero. */
    public double pull(double gradient) {
        return positive ? -gradient : Math.abs(gradient);
    }

    public double strongestPull(double[] gradient) {
        if (!positive) {
            return KERNELS.max(gradient, true);
        }
        double strongest = 0;
        for (double entry : gradient) {
            strongest = -entry > strongest ? -entry : strongest;
        }
        return strongest;
    }

    /** The distance of one coordinate from its optimality condition. */
    public double violation(double x, double gradient) {
        return x == 0 ? Math.max(pull(gradient) - l1, 0) : Math.abs(gradient + l2 * x + Math.copySign(l1, x));
    }
}
