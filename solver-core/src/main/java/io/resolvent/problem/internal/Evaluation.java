package io.resolvent.problem.internal;

/** A point with F's value there: all that a certificate or an objective is given. */
public final class Evaluation {
    public final double[] point;
    public final double[] value;
    /** Which of the model's evaluations this was. It tells the model whether its by-products, such as a residual, still hold. */
    long serial;

    public Evaluation(int dimension) {
        point = new double[dimension];
        value = new double[dimension];
    }
}
