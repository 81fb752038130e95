package io.resolvent.linear.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells whether a quadratic form is convex. */
public final class Convexity {
    /** Published files give about seven digits, which can leave a singular matrix slightly indefinite. */
    private static final double ROUNDING = 1e-7;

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

    /** The first column at which a symmetric matrix proves indefinite, or −1. If its factor does not fit, pairs decide. */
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
        Ldl.Plan plan = Ldl.Plan.of(Coupling.of(q));
        return plan == null
                ? -1
                : new Ldl(plan)
                        .factor(
                                1,
                                Arrays.stream(diagonal)
                                        .map(entry -> entry > 0 ? ROUNDING * entry : 1)
                                        .toArray());
    }
}
