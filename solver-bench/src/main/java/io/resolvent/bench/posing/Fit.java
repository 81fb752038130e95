package io.resolvent.bench.posing;

import io.resolvent.linear.Matrix;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import io.resolvent.regression.Regression;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;

/**
 * A loss as the command line offers it.
 *
 * @param error of a held-out row, from its score and its target, which for labels is ±1
 */
record Fit(
        BiFunction<Matrix, double[], Regression<?>> problem,
        boolean hasLabels,
        String measure,
        DoubleBinaryOperator error) {
    /** As in glmnet, a chance is held this far from 0 and 1, so that one confident miss does not decide the curve. */
    private static final double SUREST = 1e-5;

    static final Fit SQUARED =
            new Fit((a, b) -> Lasso.of(a, b, 0), false, "mean squared error", (score, b) -> (score - b) * (score - b));
    static final Fit LOGISTIC = new Fit((a, labels) -> Logistic.of(a, labels, 0), true, "deviance", Fit::deviance);

    private static double deviance(double score, double label) {
        return -2 * Math.log(Math.min(Math.max(1 / (1 + Math.exp(-label * score)), SUREST), 1 - SUREST));
    }
}
