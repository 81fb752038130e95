package io.resolvent.linear;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;
import io.resolvent.linear.internal.Multiplier;
import java.util.Random;

/** Estimates a spectral norm. Power iteration would fall several percent short on evenly spread singular values. */
final class Lanczos {
    /** So many steps come within the margin of the norm, even on evenly spread singular values. */
    private static final int STEPS = 40;

    private static final double MARGIN = 1.005;

    private Lanczos() {}

    static double norm(LinearMap map) {
        double[] v = new Random(1).doubles(map.columns(), -1, 1).toArray();
        KERNELS.scale(1 / KERNELS.norm(v), v, v);
        Multiplier products = Multiplier.of(map);
        double[] u = new double[map.rows()];
        double[] nextU = new double[u.length];
        double[] nextV = new double[v.length];
        // The bidiagonal's entries in turn: they are the off-diagonal of a matrix whose eigenvalues are ±σ.
        double[] links = new double[2 * STEPS];
        int count = 0;
        long began = Deadline.now();
        while (count < links.length) {
            Deadline.checkSince(began);
            boolean forward = count % 2 == 0;
            double[] old = forward ? u : v;
            double[] next = forward ? nextU : nextV;
            if (forward) {
                products.apply(v, next);
            } else {
                products.applyAdjoint(u, next);
            }
            KERNELS.addScaled(count == 0 ? 0 : -links[count - 1], old, next);
            double length = KERNELS.norm(next);
            Check.that(Double.isFinite(length), "the linear map's norm overflows; rescale the data");
            if (length <= 1e-12 * links[0]) {
                break;
            }
            links[count++] = length;
            KERNELS.scale(1 / length, next, old);
        }
        return count == 0 ? 0 : MARGIN * largestEigenvalue(links, count);
    }

    private static double largestEigenvalue(double[] links, int count) {
        double low = KERNELS.max(links, true);
        double high = 2 * low;
        for (int halving = 0; halving < 40; halving++) {
            double middle = (low + high) / 2;
            double pivot = middle;
            for (int k = 0; k < count && pivot > 0; k++) {
                pivot = middle - links[k] / pivot * links[k];
            }
            if (pivot > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
