package io.resolvent.regression;

import io.resolvent.internal.Check;
import io.resolvent.internal.WrongInput;
import io.resolvent.linear.Matrix;
import io.resolvent.regression.internal.Design;
import io.resolvent.regression.internal.LogisticLoss;
import io.resolvent.regression.internal.Penalty;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sparse logistic regression, min Σ log(1 + exp(−yᵢaᵢᵀx)) + λ‖x‖₁. */
public final class Logistic extends Regression<Logistic> {
    private Logistic(Design design, Penalty penalty) {
        super(design, penalty);
    }

    /** Returns the problem for labels that take exactly two values, of which the greater is +1. */
    public static Logistic of(Matrix a, double[] labels, double lambda) {
        Check.finite("the labels", labels);
        double low = Arrays.stream(labels).min().orElse(0);
        double high = Arrays.stream(labels).max().orElse(0);
        if (low == high || Arrays.stream(labels).anyMatch(label -> label != low && label != high)) {
            throw new WrongInput("logistic regression needs exactly two different labels, not "
                    + Arrays.stream(labels).map(label -> label + 0.0).distinct().count());
        }
        double[] signs =
                Arrays.stream(labels).map(label -> label == high ? 1 : -1).toArray();
        return new Logistic(new Design(a.storage(), signs, LogisticLoss.KIND), new Penalty(lambda));
    }

    @Override
    Logistic with(Design design, Penalty penalty) {
        if (!design.equals(this.design)) {
            double[] weights = design.data().weights();
            long labels = IntStream.range(0, weights.length)
                    .filter(i -> weights[i] > 0)
                    .mapToDouble(i -> design.data().target()[i])
                    .distinct()
                    .count();
            Check.that(labels != 1, "each label needs a row of positive weight");
        }
        return new Logistic(design, penalty);
    }
}
