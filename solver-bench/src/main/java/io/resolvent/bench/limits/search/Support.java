package io.resolvent.bench.limits.search;

import static org.hipparchus.fraction.BigFraction.ONE;
import static org.hipparchus.fraction.BigFraction.ZERO;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Which unknowns can be positive in a nonnegative solution of homogeneous equations. An interior-point method needs room
 * around its iterates, so the others must go first (facial reduction).
 */
final class Support {
    private Support() {}

    /** By the simplex method in exact arithmetic, on the solutions whose sum is at most 1. */
    static BitSet of(List<BigFraction[]> equations, int unknowns) {
        int slack = unknowns;
        int right = unknowns + 1;
        List<BigFraction[]> tableau = new ArrayList<>();
        equations.forEach(row -> tableau.add(Rows.of(right + 1, j -> j < unknowns ? row[j] : ZERO)));
        List<Integer> basis = Rows.reduce(tableau, unknowns);
        tableau.add(Rows.of(right + 1, j -> ONE));
        IntStream.range(0, basis.size()).forEach(i -> Rows.pivot(tableau, i, basis.get(i)));
        basis.add(slack);
        BitSet positive = new BitSet();
        while (true) {
            // Bland's rule, which cannot cycle: the first column that raises the sum of the unknowns not yet seen
            // positive.
            IntFunction<BigFraction> worth = j -> j < unknowns && !positive.get(j) ? ONE : ZERO;
            BigFraction[] priced = Rows.sum(basis.stream().map(worth::apply).toList(), tableau);
            int entering = IntStream.range(0, right)
                    .filter(j -> worth.apply(j).compareTo(priced[j]) > 0)
                    .findFirst()
                    .orElse(-1);
            if (entering < 0) {
                return positive;
            }
            int leaving = IntStream.range(0, basis.size())
                    .filter(i -> tableau.get(i)[entering].signum() > 0)
                    .boxed()
                    .min(Comparator.comparing((Integer i) -> tableau.get(i)[right].divide(tableau.get(i)[entering]))
                            .thenComparing(basis::get))
                    .orElseThrow();
            Rows.pivot(tableau, leaving, entering);
            basis.set(leaving, entering);
            IntStream.range(0, basis.size())
                    .filter(i -> basis.get(i) < unknowns && tableau.get(i)[right].signum() > 0)
                    .forEach(i -> positive.set(basis.get(i)));
        }
    }
}
