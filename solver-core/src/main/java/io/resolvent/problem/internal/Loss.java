package io.resolvent.problem.internal;

import org.jspecify.annotations.Nullable;

/** A smooth loss of Ax, with any intercept minimised out. All queries refer to the latest evaluation. */
public interface Loss {
    void evaluate(double[] x, double[] gradient);

    double value();

    /** The intercept of the original columns, given their coefficients. */
    double intercept(double[] coefficients);

    /** The loss's derivative for each row, whose negative is the dual solution. */
    double[] derivatives();

    /** The root of each row's second derivative, in a new array; null where all are 1. */
    default double @Nullable [] rootsOfCurvature() {
        return null;
    }

    /** The Fenchel–Young gap of the loss at s times a dual vector; it is 0 at the derivatives. */
    double fenchelGap(double s, double[] dual);

    /** The norm of the derivatives at x = 0, or a bound of the same order. */
    double size();
}
