package io.resolvent.problem.internal;

import io.resolvent.internal.Check;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Resolvent;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** One problem during one solve: its operators with their working space and counters, and its certificate. */
public abstract class Model {
    private final int dimension;
    private final Resolvent resolvent;
    private long evaluations;
    private long resolvents;

    protected Model(int dimension, Resolvent resolvent) {
        this.dimension = dimension;
        this.resolvent = resolvent.fresh();
    }

    protected abstract void evaluate(double[] x, double[] out);

    /** The certificate at x, where fx = F(x) was the latest evaluation. Zero at a solution. */
    public abstract double certificate(double[] x, double[] fx);

    /** The objective under the same condition, or NaN if there is none. */
    public double objective(double[] x, double[] fx) {
        return Double.NaN;
    }

    /** The intercept under the same condition. */
    public double intercept(double[] x) {
        return 0;
    }

    /** Sets up the certificate, before the first iteration. */
    public void calibrate(double[] start, DoubleSupplier lipschitz) {}

    public double[] defaultStart() {
        return new double[dimension];
    }

    /** The unknowns for a point in the caller's terms, in a new array. */
    public double[] encode(double[] point) {
        Check.length("the starting point", point, dimension);
        return point.clone();
    }

    /** A point in the caller's terms, in a new array. */
    public double[] decode(double[] x) {
        return Arrays.copyOf(x, dimension);
    }

    public double[] solution(double[] x) {
        return decode(x);
    }

    public double[] dual(double[] x) {
        return new double[0];
    }

    /** Whether a certificate costs about as much as an evaluation of F, so that it must be taken less often. */
    public boolean hasDearCertificate() {
        return false;
    }

    /** Whether A is known to be a normal cone, and so a subdifferential. */
    public final boolean isOnASet() {
        return resolvent instanceof ConvexSet;
    }

    public final int dimension() {
        return dimension;
    }

    public final void forward(double[] x, double[] out) {
        evaluations++;
        evaluate(x, out);
    }

    public final void backward(double step, double[] x, double[] out) {
        resolvents++;
        resolvent.apply(step, x, out);
    }

    /** Counts work that a method did on the problem's parts directly. */
    public final void count(long moreEvaluations, long moreResolvents) {
        evaluations += moreEvaluations;
        resolvents += moreResolvents;
    }

    public final long evaluations() {
        return evaluations;
    }

    public final long resolvents() {
        return resolvents;
    }
}
