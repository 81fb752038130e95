package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;

import io.resolvent.internal.Deadline;
import java.util.Arrays;

/**
 * Finds units for the unknowns of F(z) = Mz + q: a diagonal D, of powers of two, for which z = Du and D·F(Du) are
 * evenly scaled. Using D on both sides keeps F monotone.
 */
public final class Equilibration {
    /** Each pass about halves the logarithm of the imbalance, so this is ample for any double. */
    private static final int MOST_PASSES = 40;

    private Equilibration() {}

    /**
     * Returns the diagonal.
     *
     * @param pull the size of each row's constant, or 0
     * @param extent a size that the problem states for each unknown, such as a bound, or 0
     */
    public static double[] of(Coupling coupling, double[] pull, double[] extent) {
        double[] d = new double[coupling.size()];
        Arrays.fill(d, 1);
        // Means of 1 can always be had, and fix D whatever the units were. Ruiz's maxima of 1 leave it open.
        double[] values = coupling.matrix().values();
        double[] sizes = new double[coupling.mirror().length];
        Arrays.setAll(sizes, k -> Math.max(Math.abs(values[k]), Math.abs(values[coupling.mirror()[k]])));
        int passes = 0;
        long work = 0;
        while (passes < MOST_PASSES && even(coupling.matrix(), sizes, d, true) > 1.05) {
            work = Deadline.checkAfter(work + coupling.matrix().storedEntries());
            passes++;
        }
        // Pock and Chambolle's pass, by sums, brings the norm to about 1.
        even(coupling.matrix(), sizes, d, false);
        balance(coupling, d, pull, extent);
        Arrays.setAll(d, j -> Math.scalb(1.0, Math.max(-300, Math.min(300, Math.getExponent(Math.sqrt(2) * d[j])))));
        return d;
    }

    /** Divides by the root of each line's mean or sum, and returns the largest factor by which that changed one. */
    private static double even(Sparse a, double[] sizes, double[] d, boolean byMean) {
        double[] before = d.clone();
        double change = 1;
        for (int j = 0; j < d.length; j++) {
            double sum = MATRIX_KERNELS.sparseDot(sizes, a.index(), a.starts()[j], a.starts()[j + 1], before);
            if (sum > 0) {
                double factor = Math.sqrt(sum * before[j] / (byMean ? a.starts()[j + 1] - a.starts()[j] : 1));
                d[j] /= factor;
                change = factor > change ? factor : factor * change < 1 ? 1 / factor : change;
            }
        }
        return change;
    }

    /** Scaling one side up and the other down leaves their coupling as it is, so the constants must settle that. */
    private static void balance(Coupling coupling, double[] d, double[] pull, double[] extent) {
        Sparse a = coupling.matrix();
        int n = d.length;
        // For each group and side: the logarithms of what suggests its unknowns' size, and its coupling to itself.
        double[] logs = new double[2 * n];
        double[] hints = new double[2 * n];
        double[] own = new double[2 * n];
        double[] unknowns = new double[2 * n];
        for (int j = 0; j < n; j++) {
            int slot = 2 * coupling.group()[j] + (coupling.side()[j] < 0 ? 1 : 0);
            if (pull[j] > 0) {
                logs[slot ^ 1] += Math.log(pull[j] * d[j]);
                hints[slot ^ 1]++;
            }
            if (extent[j] > 0) {
                logs[slot] += Math.log(extent[j] / d[j]);
                hints[slot]++;
            }
            unknowns[slot]++;
            for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
                int i = a.index()[k];
                own[slot] += coupling.side()[i] == coupling.side()[j] ? Math.abs(a.values()[k]) * d[i] * d[j] : 0;
            }
        }
        for (int j = 0; j < n; j++) {
            int slot = 2 * coupling.group()[j] + (coupling.side()[j] < 0 ? 1 : 0);
            double mine = hints[slot] > 0 ? Math.exp(logs[slot] / hints[slot]) : 0;
            double other = hints[slot ^ 1] > 0 ? Math.exp(logs[slot ^ 1] / hints[slot ^ 1]) : 0;
            double ratio =
                    (mine + other * own[slot ^ 1] / unknowns[slot ^ 1]) / (other + mine * own[slot] / unknowns[slot]);
            d[j] *= ratio > 0 && Double.isFinite(ratio) ? Math.sqrt(ratio) : 1;
        }
    }
}
