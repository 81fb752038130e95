package io.resolvent.program.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Sparse;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes the entries of Mᵀd that nearly cancel do so exactly, by the least relative change to d. An interior-point method
 * cannot, since its proximal term limits how far its points run off. This is conjugate gradients on the normal equations.
 */
final class NullVector {
    private static final int MOST_STEPS = 100;
    private static final double EXACT = 1e-14;

    private final Sparse matrix;
    private final double[] d;

    /** One over the terms of each entry of Mᵀd that is to vanish; 0 for the others. */
    private final double[] weights;

    private NullVector(Sparse matrix, double[] d, double nearly) {
        this.matrix = matrix;
        this.d = d;
        double[] product = new double[d.length];
        double[] terms = new double[d.length];
        matrix.applyAdjoint(d, product);
        matrix.forEach((i, j, value) -> terms[j] += Math.abs(value * d[i]));
        weights = IntStream.range(0, d.length)
                .mapToDouble(j -> terms[j] > 0 && Math.abs(product[j]) <= nearly * terms[j] ? 1 / terms[j] : 0)
                .toArray();
    }

    /** A direction with the zeros and signs of d. An entry nearly cancels if it is below this share of its terms. */
    static double[] near(Sparse matrix, double[] d, double nearly) {
        double[] shares = new NullVector(matrix, d, nearly).shares();
        return IntStream.range(0, d.length)
                .mapToDouble(i -> d[i] * Math.max(shares[i], 0))
                .toArray();
    }

    /** What to multiply each entry of d by. */
    private double[] shares() {
        double[] shares = DoubleStream.generate(() -> 1).limit(d.length).toArray();
        double[] miss = image(shares);
        double[] direction = new double[d.length];
        double before = 1;
        for (int step = 0; step < MOST_STEPS && KERNELS.max(miss, true) > EXACT; step++) {
            double[] slope = preimage(miss);
            double squared = KERNELS.dot(slope, slope);
            KERNELS.mix(-1, slope, squared / before, direction, direction);
            double[] change = image(direction);
            double length = squared / KERNELS.dot(change, change);
            if (!Double.isFinite(length)) {
                break;
            }
            KERNELS.addScaled(length, direction, shares);
            KERNELS.addScaled(length, change, miss);
            before = squared;
        }
        return shares;
    }

    private double[] image(double[] shares) {
        double[] out = new double[d.length];
        matrix.applyAdjoint(times(d, shares), out);
        return times(weights, out);
    }

    private double[] preimage(double[] miss) {
        double[] out = new double[d.length];
        matrix.apply(times(weights, miss), out);
        return times(d, out);
    }

    private static double[] times(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray();
    }
}
