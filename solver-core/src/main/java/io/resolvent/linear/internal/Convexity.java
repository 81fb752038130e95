package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells whether a quadratic form is convex. */
public final class Convexity {
    /** Published files give about seven digits, which can leave a singular matrix slightly indefinite. */
    private static final double ROUNDING = 1e-7;

    /** The residual at which a random right-hand side has a chance of about this of hiding negative curvature. */
    private static final double SOLVED = 1e-6;
    /** Enough for a condition number of some 10⁵. */
    private static final int MOST_ITERATIONS = 5000;

    private Convexity() {}

    /** factor·Q, exactly symmetric. A Q that is not symmetric to rounding is refused. */
    public static Sparse symmetric(Storage q, double factor) {
        Entries entries = new Entries();
        q.forEach((i, j, value) -> {
            if (Math.abs(value - q.get(j, i)) > 1e-9 * Math.abs(value)) {
                throw new IllegalArgumentException("Q must be symmetric, but its entries (" + i + ", " + j + ") and ("
                        + j + ", " + i + ") differ");
            }
            entries.visit(i, j, factor * (value + q.get(j, i)) / 2);
        });
        return entries.toSparse(q.rows(), q.rows());
    }

    /** The first column at which a symmetric matrix proves indefinite, or −1. */
    public static int firstFailure(Sparse q) {
        double[] diagonal =
                IntStream.range(0, q.rows()).mapToDouble(i -> q.get(i, i)).toArray();
        for (int j = 0; j < diagonal.length; j++) {
            for (int k = q.starts()[j]; k < q.starts()[j + 1]; k++) {
                if (!(Math.abs(q.values()[k])
                        <= (1 + ROUNDING) * Math.sqrt(diagonal[j]) * Math.sqrt(diagonal[q.index()[k]]))) {
                    return diagonal[q.index()[k]] < 0 ? q.index()[k] : j;
                }
            }
        }
        if (isDiagonallyDominant(q, diagonal)) {
            return -1;
        }
        double[] shift = Arrays.stream(diagonal)
                .map(entry -> entry > 0 ? ROUNDING * entry : 1)
                .toArray();
        Ldl.Plan plan = Ldl.Plan.of(Coupling.of(q));
        return plan == null ? failureWithoutFactor(q, diagonal) : new Ldl(plan).factor(1, shift);
    }

    private static boolean isDiagonallyDominant(Sparse q, double[] diagonal) {
        return IntStream.range(0, diagonal.length)
                .allMatch(j -> Arrays.stream(q.values(), q.starts()[j], q.starts()[j + 1])
                                .map(Math::abs)
                                .sum()
                        <= (2 + ROUNDING) * diagonal[j]);
    }

    /**
     * Conjugate gradients on Q, scaled to a unit diagonal. While every direction curves upwards, no part of the residual
     * along a negative eigenvalue can shrink, so solving a random system shows that there is none.
     */
    public static int failureWithoutFactor(Sparse q, double[] diagonal) {
        double[] scale = Arrays.stream(diagonal)
                .map(entry -> entry > 0 ? 1 / Math.sqrt(entry) : 0)
                .toArray();
        double[] residual = DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(scale.length)
                .toArray();
        double[] direction = residual.clone();
        double[] scaled = new double[scale.length];
        double[] image = new double[scale.length];
        double squared = KERNELS.dot(residual, residual);
        long work = 0;
        for (int k = 0; k < MOST_ITERATIONS; k++) {
            work = Deadline.checkAfter(work + q.storedEntries());
            KERNELS.multiply(scale, direction, scaled);
            q.applyAdjoint(scaled, image);
            KERNELS.multiply(scale, image, image);
            KERNELS.addScaled(ROUNDING, direction, image);
            double curvature = KERNELS.dot(direction, image);
            if (!(curvature > 0)) {
                double largest = KERNELS.max(direction, true);
                return IntStream.range(0, scale.length)
                        .filter(j -> Math.abs(direction[j]) == largest)
                        .findFirst()
                        .orElse(0);
            }
            KERNELS.addScaled(-squared / curvature, image, residual);
            double before = squared;
            squared = KERNELS.dot(residual, residual);
            if (squared < SOLVED * SOLVED) {
                return -1;
            }
            KERNELS.mix(1, residual, squared / before, direction, direction);
        }
        throw new IllegalArgumentException(
                "Q could not be shown to be convex, since its factor would not fit in the heap; raise it with java -Xmx");
    }
}
