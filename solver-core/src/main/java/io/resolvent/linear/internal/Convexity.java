package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;
import io.resolvent.internal.WrongInput;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells whether a quadratic form is convex. */
public final class Convexity {
    /** Printing to six digits moves an entry by up to half this share, which can leave a singular matrix indefinite. */
    private static final double ROUNDING = 1e-5;

    /** The residual at which a random right-hand side has a chance of about this of hiding negative curvature. */
    private static final double SOLVED = 1e-6;
    /** Enough for a condition number of some 10⁵. */
    private static final int MOST_ITERATIONS = 5000;

    /** Enough to find a negative eigenvalue of a thousandth of the largest. */
    private static final int SHORT_SEARCH = 100;

    private Convexity() {}

    /** factor·Q, exactly symmetric. A Q that is not symmetric to rounding is refused. */
    public static Sparse symmetric(Storage q, double factor) {
        Entries entries = new Entries();
        q.forEach((i, j, value) -> {
            if (Math.abs(value - q.get(j, i)) > 1e-9 * Math.abs(value)) {
                throw new WrongInput("Q must be symmetric, but its entries (" + i + ", " + j + ") and (" + j + ", " + i
                        + ") differ");
            }
            entries.visit(i, j, factor * (value + q.get(j, i)) / 2);
        });
        return entries.toSparse(q.rows(), q.rows());
    }

    /** The first column at which a symmetric matrix proves indefinite, or −1. */
    public static int firstFailure(Sparse q) {
        double[] diagonal =
                IntStream.range(0, q.rows()).mapToDouble(i -> q.get(i, i)).toArray();
        int column = failureOfPairs(q, diagonal);
        if (column >= 0 || isDiagonallyDominant(q, diagonal)) {
            return column;
        }
        double[] shift = allowances(q, diagonal);
        Arrays.setAll(shift, j -> diagonal[j] > 0 ? shift[j] * diagonal[j] : 1);
        FactorPlan plan = FactorPlan.of(Coupling.of(q));
        return plan == null ? failureWithoutFactor(q, diagonal) : new Ldl(plan).factor(1, shift);
    }

    /** With Q scaled to a unit diagonal, independent roundings move a row's eigenvalues by about their share of its norm. */
    private static double[] allowances(Sparse q, double[] diagonal) {
        double[] allowances = new double[diagonal.length];
        for (int j = 0; j < diagonal.length; j++) {
            double squares = 1;
            for (int k = q.starts()[j]; k < q.starts()[j + 1]; k++) {
                int i = q.index()[k];
                squares +=
                        i == j || q.values()[k] == 0 ? 0 : q.values()[k] / diagonal[i] * (q.values()[k] / diagonal[j]);
            }
            allowances[j] = ROUNDING * Math.sqrt(squares);
        }
        return allowances;
    }

    /** Of the 2 × 2 principal minors. */
    private static int failureOfPairs(Sparse q, double[] diagonal) {
        for (int j = 0; j < diagonal.length; j++) {
            for (int k = q.starts()[j]; k < q.starts()[j + 1]; k++) {
                int i = q.index()[k];
                if (!(Math.abs(q.values()[k]) <= (1 + ROUNDING) * Math.sqrt(diagonal[j]) * Math.sqrt(diagonal[i]))) {
                    return diagonal[i] < 0 ? i : j;
                }
            }
        }
        return -1;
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
        return search(q, diagonal, MOST_ITERATIONS)
                .orElseThrow(
                        () -> new WrongInput(
                                "Q could not be shown to be convex, since its factor would not fit in the heap; raise it with java -Xmx"));
    }

    /** Whether a short search finds an x with ⟨x, Mx⟩ < 0. It can miss one that is barely so. */
    public static boolean showsIndefinite(Storage m) {
        Entries entries = new Entries();
        m.forEach((i, j, value) -> {
            entries.visit(i, j, value / 2);
            entries.visit(j, i, value / 2);
        });
        Sparse q = entries.toSparse(m.rows(), m.rows());
        double[] diagonal =
                IntStream.range(0, q.rows()).mapToDouble(i -> q.get(i, i)).toArray();
        return failureOfPairs(q, diagonal) >= 0
                || search(q, diagonal, SHORT_SEARCH).orElse(-1) >= 0;
    }

    /** The column of a failure, or −1; nothing if the iterations did not decide. */
    private static OptionalInt search(Sparse q, double[] diagonal, int iterations) {
        double[] scale = Arrays.stream(diagonal)
                .map(entry -> entry > 0 ? 1 / Math.sqrt(entry) : 0)
                .toArray();
        double[] residual = DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(scale.length)
                .toArray();
        double[] direction = residual.clone();
        double[] scaled = new double[scale.length];
        double[] image = new double[scale.length];
        double[] allowances = allowances(q, diagonal);
        double squared = KERNELS.dot(residual, residual);
        long work = 0;
        for (int k = 0; k < iterations; k++) {
            work = Deadline.checkAfter(work + q.storedEntries());
            KERNELS.multiply(scale, direction, scaled);
            q.applyAdjoint(scaled, image);
            KERNELS.multiply(scale, image, image);
            KERNELS.multiply(allowances, direction, scaled);
            KERNELS.addScaled(1, scaled, image);
            double curvature = KERNELS.dot(direction, image);
            if (!(curvature > 0)) {
                double largest = KERNELS.max(direction, true);
                return IntStream.range(0, scale.length)
                        .filter(j -> !(Math.abs(direction[j]) < largest))
                        .findFirst();
            }
            KERNELS.addScaled(-squared / curvature, image, residual);
            double before = squared;
            squared = KERNELS.dot(residual, residual);
            if (squared < SOLVED * SOLVED) {
                return OptionalInt.of(-1);
            }
            KERNELS.mix(1, residual, squared / before, direction, direction);
        }
        return OptionalInt.empty();
    }
}
