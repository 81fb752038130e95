package io.resolvent.auto.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.Differences;
import io.resolvent.method.Iteration;
import io.resolvent.problem.internal.Breakdown;
import java.util.Arrays;

/**
 * The contraction step, in given units, with a λ that follows F's local slope down at once and up with growing patience.
 * F is evaluated only in the domain of A. A point that extrapolation proposed never shortens λ: it is refused instead.
 */
final class LocalStep implements Iteration {
    /** The contraction method's default relaxation. */
    private static final double GAMMA = 1.5;
    /** Of λ times the local slope, which the theorem needs below 1: the most allowed, the aim, and what counts as too small. */
    private static final double STEEPEST = 0.98;

    private static final double AIM = 0.8;
    private static final double TIMID = 0.2;
    /** Shrinking tenfold so often crosses the whole range of a double. */
    private static final int MOST_TRIALS = 400;

    private final Units units;
    private final double[] x;
    private final double[] fx;
    private final double[] p;
    private final double[] fp;
    private final double[] answer;
    private final Differences sums = new Differences();

    /** Its own two latest results, to which a wrapper may return. */
    private double[] last;

    private double[] beforeLast;
    private double lambda;
    private double steepest;
    private int calm;
    private int patience = 2;
    private boolean grown;

    LocalStep(Units units, double[] start, double lambda) {
        this.units = units;
        this.lambda = lambda;
        x = start.clone();
        answer = start.clone();
        last = start.clone();
        beforeLast = start.clone();
        fx = new double[x.length];
        p = new double[x.length];
        fp = new double[x.length];
    }

    double lambda() {
        return lambda;
    }

    @Override
    public void step(int k) {
        boolean proposed = !Arrays.equals(x, last) && !Arrays.equals(x, beforeLast);
        if (proposed) {
            units.confine(x);
        } else {
            units.forward(x, fx);
        }
        double slope = proposed && !isDefined(x, fx) ? Double.NaN : predict();
        if (proposed && !(slope <= STEEPEST)) {
            Arrays.fill(x, Double.NaN);
            return;
        }
        for (int trial = 0; !(slope <= STEEPEST); trial++) {
            if (trial == MOST_TRIALS) {
                throw new Breakdown(Breakdown.Cause.LINE_SEARCH);
            }
            patience *= grown ? 2 : 1;
            grown = false;
            lambda *= slope < 10 ? AIM / slope : 0.1;
            slope = predict();
        }
        double squared = sums.firstSquared - 2 * lambda * sums.product + lambda * lambda * sums.secondSquared;
        double length = squared > 0 && slope > 0 ? GAMMA * (sums.firstSquared - lambda * sums.product) / squared : 1;
        KERNELS.correct(x, -length, x, p, length * lambda, fx, fp, x);
        units.confine(x);
        System.arraycopy(p, 0, answer, 0, p.length);
        double[] spare = beforeLast;
        beforeLast = last;
        last = spare;
        System.arraycopy(x, 0, last, 0, x.length);
        grow(slope);
    }

    /** Sets p = J(x − λF(x)), and returns λ times the slope between the two: 0 within rounding, NaN if F is undefined. */
    private double predict() {
        KERNELS.mix(1, x, -lambda, fx, p);
        units.backward(lambda, p);
        if (!isDefined(p, fp)) {
            return Double.NaN;
        }
        KERNELS.differences(x, p, fx, fp, sums);
        double slope = sums.firstSquared > 0 ? lambda * Math.sqrt(sums.secondSquared / sums.firstSquared) : 0;
        return slope > STEEPEST && sums.firstSquared < 1e-31 * KERNELS.dot(x, x) ? AIM : slope;
    }

    /** F may be infinite on the border of its domain. One that now fails where it did not before is broken. */
    private boolean isDefined(double[] point, double[] value) {
        try {
            units.forward(point, value);
            return true;
        } catch (Breakdown notFinite) {
            units.forward(last, value);
            return false;
        }
    }

    private void grow(double slope) {
        calm = slope < TIMID ? calm + 1 : 0;
        steepest = calm == 0 ? 0 : Math.max(steepest, slope);
        if (calm >= patience && lambda < 1e150) {
            lambda *= Math.min(AIM / steepest, 1000);
            grown = true;
            calm = 0;
            steepest = 0;
        }
    }

    @Override
    public double[] iterate() {
        return x;
    }

    @Override
    public double[] answer() {
        return answer;
    }

    @Override
    public void restartAt(double[] point) {
        System.arraycopy(point, 0, x, 0, x.length);
    }

    /** Its latest result, which lies in the domain. */
    double[] latest() {
        return last;
    }
}
