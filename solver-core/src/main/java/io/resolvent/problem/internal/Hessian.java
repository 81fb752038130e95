package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A weighted Gram matrix over some columns, with the slopes of the quadratic that it curves. Where the columns are long and
 * few, moving a coefficient then costs their number, not their length.
 */
final class Hessian {
    private static final int CAPACITY = 640;

    private final int[] members;
    /** Each column's place among the members, or −1. */
    private final int[] places;

    private final double[][] rows;
    private final double[] slopes;
    private int size;
    private double value;

    Hessian(int columns) {
        members = new int[Math.min(columns, CAPACITY)];
        places = new int[columns];
        Arrays.fill(places, -1);
        rows = new double[members.length][0];
        slopes = new double[members.length];
    }

    /** Whether a sweep over these columns would be much cheaper through their products. */
    static boolean pays(int[] set, Columns columns) {
        double entries = 0;
        for (int j : set) {
            entries += columns.entries(j);
        }
        return set.length <= CAPACITY && entries >= Math.max(1 << 14, 3.0 * set.length * set.length);
    }

    int size() {
        return size;
    }

    void clear() {
        for (; size > 0; size--) {
            places[members[size - 1]] = -1;
        }
    }

    /** Adds those of the columns that it lacks. Their components along the intercept must be known. */
    void extend(int[] set, Columns columns, double[] roots, IntToDoubleFunction along) {
        if (size + Arrays.stream(set).filter(j -> places[j] < 0).count() > members.length) {
            clear();
        }
        int from = size;
        for (int j : set) {
            if (places[j] < 0) {
                places[j] = size;
                rows[size] = rows[size].length == 0 ? new double[members.length] : rows[size];
                members[size++] = j;
            }
        }
        double[][] products = columns.products(members, from, size, roots);
        double[] components = Arrays.stream(members, 0, size).mapToDouble(along).toArray();
        for (int p = from; p < size; p++) {
            for (int q = 0; q <= p; q++) {
                rows[p][q] = products[p - from][q] - components[p] * components[q];
                rows[q][p] = rows[p][q];
            }
            // Any upper bound is safe, so cancellation is guarded from below.
            rows[p][p] = Math.max(rows[p][p], 1e-14 * products[p - from][p]);
        }
    }

    /** Centres the quadratic where the loss has this value and gradient. */
    void centre(double loss, double[] gradient) {
        value = loss;
        for (int p = 0; p < size; p++) {
            slopes[p] = gradient[members[p]];
        }
    }

    double product(int i, int j) {
        return rows[places[i]][places[j]];
    }

    double slope(int j) {
        return slopes[places[j]];
    }

    double value() {
        return value;
    }

    void move(int j, double change) {
        int p = places[j];
        value += change * (slopes[p] + change * rows[p][p] / 2);
        KERNELS.addScaled(change, rows[p], 0, slopes, 0, size);
    }
}
