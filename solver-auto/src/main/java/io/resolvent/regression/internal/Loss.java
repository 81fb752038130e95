package io.resolvent.regression.internal;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A smooth loss of Ax, with any intercept minimised out. An instance holds one evaluation, and its queries describe that.
 * To add a loss, implement this with a {@link Kind}; nothing else asks which loss it has.
 */
public interface Loss {
    /**
     * What is known of a loss before any data.
     *
     * @param isQuadratic whether its curvature is constant, so that the roots of the weights can go into the rows
     * @param curvature a bound on the second derivative of one row's loss
     */
    record Kind(BiFunction<Design, Passes, Loss> factory, boolean isQuadratic, double curvature) {}

    void evaluate(double[] x, double[] gradient);

    /** The part of an evaluation that the value needs. */
    void score(double[] x);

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

    /** Whether the loss falls for ever along a direction, so that it has no minimum. */
    default boolean fallsForeverAlong(double[] direction) {
        return false;
    }
}
