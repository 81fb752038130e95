package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Σ wᵢ·log(1 + exp(−yᵢ(aᵢᵀx + c))). */
public final class LogisticLoss implements Loss {
    public static final Kind KIND = new Kind(LogisticLoss::new, false, 0.25);

    private final Passes matrix;
    private final double[] labels;
    private final double[] weights;
    private final boolean weighted;
    private final boolean hasIntercept;
    /** How far the intercept can lie beyond the scores. */
    private final double reach;

    private final double[] scores;
    /** The derivatives before they are weighted: each the chance of the wrong label, with a sign. */
    private final double[] misses;

    private final double[] derivatives;
    private double intercept;
    private double value;

    LogisticLoss(Design design, Passes matrix) {
        this.matrix = matrix;
        labels = design.data().target();
        weights = design.data().weightsOrOnes();
        weighted = design.data().isWeighted();
        hasIntercept = design.hasIntercept();
        double least = weighted
                ? Arrays.stream(weights).filter(weight -> weight > 0).min().orElseThrow()
                : 1;
        reach = Math.log(KERNELS.sumAbs(weights)) - Math.log(least) + 1;
        scores = new double[labels.length];
        misses = new double[labels.length];
        derivatives = weighted ? new double[labels.length] : misses;
    }

    @Override
    public void evaluate(double[] x, double[] gradient) {
        score(x);
        matrix.applyAdjoint(derivatives, gradient);
    }

    @Override
    public void score(double[] x) {
        matrix.apply(x, scores);
        // Newton's method on the intercept, kept inside a bracket of the root, which 200 halvings close to rounding.
        double high = hasIntercept ? KERNELS.max(scores, true) + reach : 0;
        double low = -high;
        intercept = Double.isFinite(intercept) ? Math.min(Math.max(intercept, low), high) : 0;
        for (int k = 0; k < 200; k++) {
            value = measure();
            if (weighted) {
                KERNELS.multiply(weights, misses, derivatives);
            }
            if (!hasIntercept) {
                return;
            }
            double slope = KERNELS.dot(weights, misses);
            double mass = KERNELS.sumAbs(derivatives);
            if (!(Math.abs(slope) > 1e-14 * mass) || high - low < 1e-15 * Math.abs(intercept)) {
                return;
            }
            if (slope > 0) {
                high = intercept;
            } else {
                low = intercept;
            }
            double next = intercept - slope / (mass - KERNELS.dot(derivatives, misses));
            if (next == intercept) {
                return;
            }
            intercept = next > low && next < high ? next : (low + high) / 2;
        }
    }

    /**
     * Sets the misses, and returns the loss without weights. Its logarithms are taken as one of a product, kept less 1. The
     * exponential is scalar: a vector one is twice as fast once compiled, but costs a cold solve a second.
     */
    private double measure() {
        double sum = 0;
        double excess = 0;
        for (int i = 0; i < labels.length; i++) {
            double margin = margin(i);
            double odds = Math.exp(-Math.abs(margin));
            // Taken from the sign bit, since a branch would be mispredicted.
            double wrong = (double) (Double.doubleToRawLongBits(margin) >>> 63);
            misses[i] = -labels[i] * (odds + wrong * (1 - odds)) / (1 + odds);
            sum -= wrong * margin;
            excess = excess * (1 + odds) + odds;
            if (excess > 1e300) {
                sum += Math.log1p(excess);
                excess = 0;
            }
        }
        return sum + Math.log1p(excess);
    }

    @Override
    public double value() {
        double sum = weighted ? 0 : value;
        for (int i = 0; weighted && i < labels.length; i++) {
            sum += weights[i] * (Math.max(-margin(i), 0) + Math.log1p(Math.exp(-Math.abs(margin(i)))));
        }
        return sum;
    }

    private double margin(int i) {
        return labels[i] * (scores[i] + intercept);
    }

    @Override
    public double intercept(double[] coefficients) {
        return intercept - KERNELS.dot(matrix.scaled.removed(), coefficients);
    }

    @Override
    public double[] derivatives() {
        return derivatives;
    }

    @Override
    public double[] rootsOfCurvature() {
        // The curvature is p(1 − p). Its floors keep the Newton step finite where a row is classified beyond doubt.
        double[] roots = new double[derivatives.length];
        for (int i = 0; i < roots.length; i++) {
            double miss = Math.abs(misses[i]);
            roots[i] = Math.sqrt(weights[i] * (miss * (1 - miss + 1e-6) + 1e-30));
        }
        return roots;
    }

    /** It does if some threshold on the direction's scores puts no row on the wrong side. */
    @Override
    public boolean fallsForeverAlong(double[] direction) {
        double[] along = new double[labels.length];
        matrix.apply(direction, along);
        double lowestPositive = POSITIVE_INFINITY;
        double highestNegative = NEGATIVE_INFINITY;
        for (int i = 0; i < along.length; i++) {
            lowestPositive = labels[i] * weights[i] > 0 ? Math.min(lowestPositive, along[i]) : lowestPositive;
            highestNegative = labels[i] * weights[i] < 0 ? Math.max(highestNegative, along[i]) : highestNegative;
        }
        double threshold = hasIntercept ? (lowestPositive + highestNegative) / 2 : 0;
        double overlap = Math.max(threshold - lowestPositive, highestNegative - threshold);
        if (overlap < 0 || overlap > 1e-9 * KERNELS.max(along, true)) {
            return overlap < 0;
        }
        // Rows that lie on the threshold must be there by cancellation, or because the direction does not touch them.
        double[] terms = new double[along.length];
        matrix.scaled
                .matrix()
                .forEach((i, j, entry) -> terms[i] += Math.abs(entry * matrix.scaled.multiplier(j) * direction[j]));
        int[] rows =
                IntStream.range(0, along.length).filter(i -> weights[i] > 0).toArray();
        return Arrays.stream(rows).allMatch(i -> labels[i] * (along[i] - threshold) >= -1e-12 * terms[i])
                && Arrays.stream(rows).anyMatch(i -> labels[i] * (along[i] - threshold) > 1e-6 * terms[i]);
    }

    @Override
    public double fenchelGap(double s, double[] dual) {
        // The gap is a sum of relative entropies, which χ² bounds without a logarithm.
        double bound = 0;
        for (int i = 0; i < dual.length; i++) {
            double apart = s * dual[i] - derivatives[i];
            double claimed = -labels[i] * s * dual[i];
            if (claimed < 0 || claimed > weights[i]) {
                return POSITIVE_INFINITY;
            }
            bound += apart == 0 ? 0 : apart / Math.abs(derivatives[i]) * apart / (1 - Math.abs(misses[i]));
        }
        double gap = value();
        if (bound <= 1e-9 * gap) {
            return bound;
        }
        for (int i = 0; i < dual.length; i++) {
            double p = weights[i] > 0 ? s * Math.abs(dual[i]) / weights[i] : 0;
            gap += weights[i] * (p * margin(i) + (p > 0 && p < 1 ? p * Math.log(p) + (1 - p) * Math.log1p(-p) : 0));
        }
        return gap;
    }

    @Override
    public double size() {
        return Math.sqrt(KERNELS.sumAbs(weights)) / 2;
    }
}
