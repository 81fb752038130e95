package io.resolvent.regression.internal;

/** How a regression's loss is evaluated. The named methods read the whole matrix; {@code auto} brings faster ways. */
public interface Evaluator {
    /** The loss, which holds the by-products of an evaluation. */
    Loss loss();

    void evaluate(double[] x, double[] gradient);

    /** The products with which to test a dual point. */
    Passes passes();

    /** The intercept of the original columns, given their coefficients. */
    double intercept(double[] coefficients);

    /** How much the true relative duality gap at x can exceed the one that this loss gives. */
    default double errorBound(double[] x) {
        return 0;
    }

    /** Whether its method has found the columns ill-conditioned, so that the gap should also be taken by a Newton step. */
    default boolean usesExactFactor() {
        return false;
    }

    /** On the whole matrix, as it stands. */
    record Plain(Loss loss, Passes passes) implements Evaluator {
        @Override
        public void evaluate(double[] x, double[] gradient) {
            loss.evaluate(x, gradient);
        }

        @Override
        public double intercept(double[] coefficients) {
            return loss.intercept(coefficients);
        }
    }
}
