package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Storage;
import java.util.stream.IntStream;

/** Σ log(1 + exp(−yᵢ(aᵢᵀx + c))). */
public final class LogisticLoss implements Loss {
    private final Storage matrix;
    private final double[] labels;
    private final boolean hasIntercept;
    private final double[] scores;
    private final double[] derivatives;
    private double intercept;

    LogisticLoss(Design design) {
        matrix = design.matrix();
        labels = design.target();
        hasIntercept = design.hasIntercept();
        scores = new double[labels.length];
        derivatives = new double[labels.length];
    }

    @Override
    public void evaluate(double[] x, double[] gradient) {
        score(x);
        matrix.applyAdjoint(derivatives, gradient);
    }

    /** The part of an evaluation that the value needs. */
    public void score(double[] x) {
        matrix.apply(x, scores);
        // Newton's method on the intercept, kept inside a bracket of the root.
        double high = hasIntercept ? KERNELS.max(scores, true) + Math.log(labels.length) + 1 : 0;
        double low = -high;
        intercept = Double.isFinite(intercept) ? Math.min(Math.max(intercept, low), high) : 0;
        for (int k = 0; k < 200; k++) {
            double slope = 0;
            double curvature = 0;
            double mass = 0;
            for (int i = 0; i < labels.length; i++) {
                double miss = 1 / (1 + Math.exp(labels[i] * (scores[i] + intercept)));
                derivatives[i] = -labels[i] * miss;
                slope += derivatives[i];
                curvature += miss * (1 - miss);
                mass += miss;
            }
            if (!hasIntercept || !(Math.abs(slope) > 1e-14 * mass) || high - low < 1e-15 * Math.abs(intercept)) {
                return;
            }
            if (slope > 0) {
                high = intercept;
            } else {
                low = intercept;
            }
            double next = intercept - slope / curvature;
            if (next == intercept) {
                return;
            }
            intercept = next > low && next < high ? next : (low + high) / 2;
        }
    }

    @Override
    public double value() {
        double sum = 0;
        for (int i = 0; i < labels.length; i++) {
            double margin = labels[i] * (scores[i] + intercept);
            sum += Math.max(-margin, 0) + Math.log1p(Math.exp(-Math.abs(margin)));
        }
        return sum;
    }

    @Override
    public double intercept() {
        return intercept;
    }

    @Override
    public double[] derivatives() {
        return derivatives;
    }

    @Override
    public double[] rootsOfCurvature() {
        double[] roots = new double[derivatives.length];
        for (int i = 0; i < roots.length; i++) {
            double miss = Math.abs(derivatives[i]);
            roots[i] = Math.sqrt(Math.max(miss * (1 - miss), 1e-6 * miss + 1e-30));
        }
        return roots;
    }

    /** Whether the loss falls for ever along a direction: some threshold on its scores puts no row on the wrong side. */
    public boolean isSeparatedBy(double[] direction) {
        double[] along = new double[labels.length];
        matrix.apply(direction, along);
        double lowestPositive = POSITIVE_INFINITY;
        double highestNegative = NEGATIVE_INFINITY;
        for (int i = 0; i < along.length; i++) {
            lowestPositive = labels[i] > 0 ? Math.min(lowestPositive, along[i]) : lowestPositive;
            highestNegative = labels[i] < 0 ? Math.max(highestNegative, along[i]) : highestNegative;
        }
        double threshold = hasIntercept ? (lowestPositive + highestNegative) / 2 : 0;
        double overlap = Math.max(threshold - lowestPositive, highestNegative - threshold);
        if (overlap < 0 || overlap > 1e-9 * KERNELS.max(along, true)) {
            return overlap < 0;
        }
        // Rows that lie on the threshold must be there by cancellation, or because the direction does not touch them.
        double[] terms = new double[along.length];
        matrix.forEach((i, j, value) -> terms[i] += Math.abs(value * direction[j]));
        return IntStream.range(0, along.length).allMatch(i -> labels[i] * (along[i] - threshold) >= -1e-12 * terms[i])
                && IntStream.range(0, along.length).anyMatch(i -> labels[i] * (along[i] - threshold) > 1e-6 * terms[i]);
    }

    @Override
    public double fenchelGap(double s, double xDotGradient) {
        double entropy = 0;
        for (double derivative : derivatives) {
            double p = s * Math.abs(derivative);
            entropy -= p > 0 && p < 1 ? p * Math.log(p) + (1 - p) * Math.log1p(-p) : 0;
        }
        return value() - entropy - s * xDotGradient;
    }

    @Override
    public double size() {
        return Math.sqrt(labels.length) / 2;
    }
}
