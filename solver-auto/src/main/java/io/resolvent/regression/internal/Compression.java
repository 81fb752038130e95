package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;
import io.resolvent.linear.internal.Cholesky;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A tall least-squares problem in one more row than it has columns: the Cholesky factor of the Gram matrix of [A b], which
 * gives the same loss and gradient everywhere. Squaring costs digits, so it also says how far it can be trusted.
 */
final class Compression {
    /** The rounding of an entry of the Gram matrix and its factorisation, over the product of the columns' lengths. */
    private static final double ROUNDING = 4e-15;

    final Design design;
    /** The loss on the tall problem, which knows its intercept. */
    final Loss original;

    private final double[] lengths;
    private double error = ROUNDING;

    Compression(Design tall) {
        original = tall.newLoss(new Passes(tall.scaled()));
        int n = tall.columns();
        double[][] gram = Arrays.copyOf(
                Columns.of(tall.scaled()).products(IntStream.range(0, n).toArray(), 0, n), n + 1);
        gram[n] = Arrays.copyOf(tall.gradientAtZero(), n + 1);
        KERNELS.scale(-1, gram[n], gram[n]);
        gram[n][n] = original.size() * original.size();
        double root = Math.sqrt(KERNELS.sumAbs(tall.data().weightsOrOnes()));
        double[] along = new double[n + 1];
        Arrays.setAll(along, j -> j < n && gram[j][j] > 0 ? root * tall.scaled().offset(j) : 0);
        lengths = new double[n + 1];
        Cholesky factor = Cholesky.growing(n + 1);
        double[] entries = new double[(n + 1) * n];
        long work = 0;
        for (int j = 0; j <= n; j++) {
            work = Deadline.checkAfter(work + (long) j * j);
            double[] row = gram[j];
            double whole = row[j];
            lengths[j] = Math.sqrt(whole);
            KERNELS.addScaled(-along[j], along, 0, row, 0, j + 1);
            double remainder = factor.reduce(row, row[j]);
            // A dependent column is given a little of its own, which counts as error.
            double kept = Math.max(remainder, ROUNDING * whole);
            error = whole > 0 ? Math.max(error, ROUNDING + (kept - remainder) / whole) : error;
            factor.append(row, kept > 0 ? kept : 1);
            row[j] = Math.sqrt(kept);
            if (j < n) {
                System.arraycopy(row, 0, entries, j * (n + 1), j + 1);
            }
        }
        design = new Design(
                new Dense(n + 1, n, entries, false, 1), gram[n], tall.data().loss());
    }

    /** Whether the Gram matrix is small, and costs less than the passes of so many solves. */
    static boolean pays(Design design, Penalty penalty, int solves) {
        // Blocked products take so many columns in the time of one pass, and a solve along a path takes about three
        // passes.
        int columnsForAPass = design.scaled().matrix() instanceof Sparse ? 8 : 16;
        return design.isQuadratic()
                && penalty.l1() > 0
                && !penalty.hasFreeColumns()
                && design.scaled().matrix().storedEntries()
                        > Math.max(1 << 16, 4.0 * design.columns() * design.columns())
                && design.columns() <= columnsForAPass * 3.0 * (solves - 1);
    }

    /** How much the relative duality gap of the tall problem can exceed this one's. */
    double errorBound(double[] x, double objective, Penalty penalty) {
        double terms = lengths[x.length];
        double keenest = 0;
        for (int j = 0; j < x.length; j++) {
            terms += Math.abs(x[j]) * lengths[j];
            keenest = Math.max(keenest, lengths[j] / penalty.l1(j));
        }
        return error * terms * (terms / objective + keenest);
    }
}
