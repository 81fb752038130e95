package io.resolvent.problem;

import io.resolvent.internal.Check;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.internal.Design;
import io.resolvent.problem.internal.Penalty;
import java.util.Arrays;

/** Sparse logistic regression, min Σ log(1 + exp(−yᵢaᵢᵀx)) + λ‖x‖₁. */
public final class Logistic extends Regression<Logistic> {
    private Logistic(Design design, Penalty penalty) {
        super(design, penalty);
    }

    /** Returns the problem for labels that take exactly two values, of which the greater is +1. */
    public static Logistic of(Matrix a, double[] labels, double lambda) {
        double[] classes = Arrays.stream(Check.finite("the labels", labels))
                .map(label -> label + 0.0)
                .distinct()
                .sorted()
                .toArray();
        Check.that(
                classes.length == 2, "logistic regression needs exactly two different labels, not " + classes.length);
        double[] signs =
                Arrays.stream(labels).map(label -> label == classes[1] ? 1 : -1).toArray();
        return new Logistic(new Design(a.storage(), signs, true), new Penalty(lambda));
    }

    @Override
    Logistic with(Design design, Penalty penalty) {
        return new Logistic(design, penalty);
    }
}
