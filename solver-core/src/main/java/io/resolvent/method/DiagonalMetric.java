package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import java.util.Arrays;

/** Steps of λ/M[i] for each entry, through a resolvent that takes one step for all. */
final class DiagonalMetric {
    private final Oracle oracle;
    private final double[] diagonal;
    private final double[] levels;
    private final double[] input;
    private final double[] work;

    DiagonalMetric(Oracle oracle, double[] diagonal) {
        Check.length("the metric", diagonal, oracle.dimension());
        this.oracle = oracle;
        this.diagonal = diagonal;
        levels = Arrays.stream(diagonal).distinct().toArray();
        input = new double[diagonal.length];
        work = new double[diagonal.length];
    }

    double[] divide(double[] f) {
        for (int i = 0; i < f.length; i++) {
            work[i] = f[i] / diagonal[i];
        }
        return work;
    }

    void backward(double step, double[] x) {
        System.arraycopy(x, 0, input, 0, x.length);
        for (double level : levels) {
            oracle.backward(step / level, input, work);
            for (int i = 0; i < x.length; i++) {
                x[i] = diagonal[i] == level ? work[i] : x[i];
            }
        }
    }
}
