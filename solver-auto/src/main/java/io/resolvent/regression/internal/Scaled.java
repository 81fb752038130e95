package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A regression's columns: column j is (the original − means[j]) / scales[j], times the roots of a squared loss's weights.
 * As a rule the matrix stays as it is: the multipliers apply to each product, and the means are projected out of it. An
 * array is empty where it would change nothing.
 *
 * @param removed the part of each mean that the stored matrix is already without
 * @param norms the columns' norms, if measuring the scales gave them
 */
public record Scaled(
        Storage matrix, double[] multipliers, double[] means, double[] removed, double[] scales, double[] norms) {
    /** A mean of more deviations than this would cost the products too many digits, so it is taken off a copy. */
    private static final double FAR = 30;

    private static final double[] NONE = {};

    static Scaled of(Design.Data data) {
        Storage source = data.matrix();
        boolean centre = data.intercept();
        boolean weighsRows = data.isWeighted() && data.loss().isQuadratic();
        if (!centre && !data.standardized() && !weighsRows) {
            return new Scaled(source, NONE, NONE, NONE, NONE, NONE);
        }
        int n = source.columns();
        double[] weights = data.weightsOrOnes();
        double total = KERNELS.sumAbs(weights);
        Moments moments = Moments.of(source, weights);
        double[] multipliers = new double[n];
        double[] removed = new double[n];
        double[] scales = new double[n];
        double[] norms = new double[n];
        boolean copies = weighsRows;
        for (int j = 0; j < n; j++) {
            double mean = moments.means()[j];
            double deviation = Math.sqrt(moments.squares()[j] / total);
            // Scaling up a column that varies only by rounding would make a predictor of its noise.
            boolean constant = deviation <= 4 * Math.ulp(mean);
            scales[j] = data.standardized() && !constant ? deviation : 1;
            multipliers[j] = centre && constant ? 0 : 1 / scales[j];
            // A column with gaps keeps its mean, to stay sparse.
            removed[j] = centre && moments.full()[j] ? mean : 0;
            norms[j] = multipliers[j] * Math.sqrt(moments.squares()[j] + (centre ? 0 : total * mean * mean));
            copies |= !constant && Math.abs(removed[j]) > FAR * deviation;
        }
        return new Scaled(
                copies ? copy(source, removed, multipliers, weighsRows ? data.rootsOfWeights() : NONE) : source,
                copies || Arrays.stream(multipliers).allMatch(multiplier -> multiplier == 1) ? NONE : multipliers,
                centre ? moments.means() : NONE,
                copies ? removed : new double[n],
                data.standardized() ? scales : NONE,
                data.isWeighted() && !weighsRows ? NONE : norms);
    }

    double multiplier(int j) {
        return multipliers.length == 0 ? 1 : multipliers[j];
    }

    /** The mean that column j still has. */
    public double offset(int j) {
        double factor = multipliers.length > 0 ? multipliers[j] : 1 / scale(j);
        return means.length == 0 ? 0 : (means[j] - removed[j]) * factor;
    }

    private double scale(int j) {
        return scales.length == 0 ? 1 : scales[j];
    }

    /** The mean that was taken off the stored column, in that column's units. */
    double removedOffset(int j) {
        return removed.length == 0 ? 0 : removed[j] / scale(j);
    }

    private static Storage copy(Storage source, double[] removed, double[] multipliers, double[] roots) {
        int m = source.rows();
        int n = source.columns();
        double[] a = source instanceof Sparse sparse ? sparse.values().clone() : new double[m * n];
        int[] starts = source instanceof Sparse sparse
                ? sparse.starts()
                : IntStream.rangeClosed(0, n).map(j -> j * m).toArray();
        if (source instanceof Dense dense) {
            dense.gather(IntStream.range(0, n).toArray(), n, 0, m, a, 0);
        }
        for (int j = 0; j < n; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                int row = source instanceof Sparse sparse ? sparse.index()[k] : k - starts[j];
                double root = roots.length == 0 ? 1 : roots[row];
                a[k] = (a[k] - removed[j]) * multipliers[j] * root;
            }
        }
        return source instanceof Sparse sparse
                ? new Sparse(m, starts, sparse.index(), a)
                : ((Dense) source).withColumnMajor(a);
    }
}
