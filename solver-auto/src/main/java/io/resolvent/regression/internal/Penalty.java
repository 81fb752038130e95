package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.kernel.internal.Uniform;
import io.resolvent.operator.Resolvent;
import io.resolvent.operator.internal.Pieces;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Σ fⱼ(l1·|xⱼ| + ½·l2·xⱼ²), on x ≥ 0 if positive. A column whose factor is 0 is free.
 *
 * @param factors empty if all are 1
 */
public record Penalty(double l1, double l2, boolean positive, double[] factors) implements Resolvent, Pieces.Source {
    /** Five digits above the rounding of a gradient: what a gap of 1e-6 needs. */
    private static final double NEGLIGIBLE = 1e-11;

    public Penalty {
        Check.nonNegative("lambda", l1);
        Check.nonNegative("l2", l2);
    }

    public Penalty(double l1) {
        this(l1, 0, false, new double[0]);
    }

    public double factor(int j) {
        return factors.length == 0 ? 1 : factors[j];
    }

    public double l1(int j) {
        return l1 * factor(j);
    }

    public double l2(int j) {
        return l2 * factor(j);
    }

    /** An amount of gradient in column j, made comparable with l1. */
    public double relative(int j, double amount) {
        return factors.length == 0 || factors[j] == 0 ? amount : amount / factors[j];
    }

    public boolean hasFreeColumns() {
        return factors.length > 0 && Arrays.stream(factors).anyMatch(factor -> factor == 0);
    }

    /** Whether λ is so far below λ_max that the gradient's rounding would keep the usual duality gap open. */
    public boolean isNegligible(double[] gradientAtZero) {
        return l2 == 0 && (l1 == 0 || l1 < NEGLIGIBLE * KERNELS.max(gradientAtZero, true));
    }

    /** Whether the penalty has a kink where the coefficient is zero. */
    public boolean hasKink(int j) {
        return positive || l1(j) > 0;
    }

    @Override
    public void apply(double step, double[] x, double[] out) {
        if (factors.length > 0) {
            for (int j = 0; j < x.length; j++) {
                double kept = pull(-x[j]) - step * l1(j);
                out[j] = kept <= 0 ? 0 : Math.copySign(kept, x[j]) / (1 + step * l2(j));
            }
            return;
        }
        if (positive) {
            KERNELS.keepAbove(x, false, 0, step * l1, out);
        } else {
            KERNELS.softThreshold(x, step * l1, out);
        }
        if (l2 > 0) {
            KERNELS.scale(1 / (1 + step * l2), out, out);
        }
    }

    @Override
    public @Nullable Pieces pieces(int length) {
        return null;
    }

    @Override
    public @Nullable Uniform uniform() {
        double low = positive ? 0 : Double.NEGATIVE_INFINITY;
        return l2 == 0 && factors.length == 0 ? new Uniform(l1, low, Double.POSITIVE_INFINITY) : null;
    }

    boolean admits(double[] x) {
        for (int j = 0; positive && j < x.length; j++) {
            if (x[j] < 0) {
                return false;
            }
        }
        return true;
    }

    public double value(double[] x) {
        double sum = factors.length > 0 ? 0 : l1 * KERNELS.sumAbs(x) + (l2 == 0 ? 0 : l2 * KERNELS.dot(x, x) / 2);
        for (int j = 0; j < factors.length; j++) {
            sum += value(j, x[j]);
        }
        return sum;
    }

    double value(int j, double x) {
        return factor(j) * (l1 * Math.abs(x) + l2 * x * x / 2);
    }

    /** How strongly a gradient entry pulls its coefficient away from zero. */
    public double pull(double gradient) {
        return positive ? -gradient : Math.abs(gradient);
    }

    /** The least l1 that holds back every column that is not free. */
    public double strongestPull(double[] gradient) {
        if (!positive && factors.length == 0) {
            return KERNELS.max(gradient, true);
        }
        double strongest = 0;
        for (int j = 0; j < gradient.length; j++) {
            double pull = relative(j, pull(gradient[j]));
            strongest = pull > strongest && factor(j) > 0 ? pull : strongest;
        }
        return strongest;
    }

    /** The penalty's derivative in column j at x, on the side of zero that the sign gives. */
    public double slope(int j, double x, double sign) {
        return factor(j) * (l2 * x + Math.copySign(l1, sign));
    }

    /** The distance of one coordinate from its optimality condition. */
    public double violation(int j, double x, double gradient) {
        return x == 0 ? Math.max(pull(gradient) - l1(j), 0) : Math.abs(gradient + slope(j, x, x));
    }
}
