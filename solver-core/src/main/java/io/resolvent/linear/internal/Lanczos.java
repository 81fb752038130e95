package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;
import io.resolvent.linear.LinearMap;
import java.util.Arrays;
import java.util.Random;

/** Finds a spectral norm. Power iteration would fall several percent short on evenly spread singular values. */
public final class Lanczos {
    /** So many products come within the margin of the norm, even on evenly spread singular values. */
    private static final int PRODUCTS = 80;

    private static final double MARGIN = 1.005;
    private static final int HALVINGS = 40;
    private static final int HALVINGS_TO_ROUNDING = 53;

    private final Multiplier products;
    private final Random random = new Random(1);
    private final double[] u;
    private final double[] v;
    private final double[] nextU;
    private final double[] nextV;
    /** The bidiagonal's entries in turn: they are the off-diagonal of a matrix whose eigenvalues are ±σ. A 0 ends a run from one start. */
    private double[] links = new double[0];

    private int runBegan;
    private boolean hasSeenAll;

    private Lanczos(LinearMap map) {
        products = Multiplier.of(map);
        u = new double[map.rows()];
        v = new double[map.columns()];
        nextU = new double[u.length];
        nextV = new double[v.length];
    }

    /** A little above the norm. */
    public static double bound(LinearMap map) {
        return MARGIN * new Lanczos(map).after(PRODUCTS, HALVINGS);
    }

    /** The norm itself. The work is doubled until that changes no digit that matters. */
    public static double exactly(LinearMap map) {
        Lanczos process = new Lanczos(map);
        double norm = process.after(PRODUCTS / 2, HALVINGS_TO_ROUNDING);
        double before;
        do {
            before = norm;
            norm = process.after(2 * process.links.length, HALVINGS_TO_ROUNDING);
        } while (norm - before > 1e-12 * norm && process.links.length < 8L * Math.min(map.rows(), map.columns()));
        return norm;
    }

    private double after(int count, int halvings) {
        int done = links.length;
        links = Arrays.copyOf(links, count);
        long began = Deadline.now();
        for (int k = done; k < count && !hasSeenAll; k++) {
            Deadline.checkSince(began);
            links[k] = link(k);
        }
        return KERNELS.max(links, true) == 0 ? 0 : largestEigenvalue(links, count, halvings);
    }

    /** A run that ends has seen only a part of the space, which need not hold the norm. So another begins. */
    private double link(int k) {
        if (k == runBegan) {
            Arrays.setAll(v, i -> 2 * random.nextDouble() - 1);
            KERNELS.scale(1 / KERNELS.norm(v), v, v);
        }
        boolean forward = (k - runBegan) % 2 == 0;
        double[] old = forward ? u : v;
        double[] next = forward ? nextU : nextV;
        if (forward) {
            products.apply(v, next);
        } else {
            products.applyAdjoint(u, next);
        }
        KERNELS.addScaled(k == runBegan ? 0 : -links[k - 1], old, next);
        double length = KERNELS.norm(next);
        Check.that(Double.isFinite(length), "the linear map's norm overflows; rescale the data");
        if (length <= 1e-12 * links[runBegan]) {
            hasSeenAll = k - runBegan >= 2L * Math.min(u.length, v.length) - 1;
            runBegan = k + 1;
            return 0;
        }
        KERNELS.scale(1 / length, next, old);
        return length;
    }

    private static double largestEigenvalue(double[] links, int count, int halvings) {
        double low = KERNELS.max(links, true);
        double high = 2 * low;
        for (int halving = 0; halving < halvings; halving++) {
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
