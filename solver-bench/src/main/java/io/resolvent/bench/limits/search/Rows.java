package io.resolvent.bench.limits.search;

import static org.hipparchus.fraction.BigFraction.ONE;
import static org.hipparchus.fraction.BigFraction.ZERO;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** Exact linear algebra on rows of fractions. Most entries are zero, and cost nothing here. */
final class Rows {
    private Rows() {}

    static BigFraction[] of(int length, IntFunction<BigFraction> entry) {
        return IntStream.range(0, length).mapToObj(entry).toArray(BigFraction[]::new);
    }

    static BigFraction[] unit(int length, int index) {
        return of(length, i -> i == index ? ONE : ZERO);
    }

    /** a + factor·b, as long as a. */
    static BigFraction[] plus(BigFraction[] a, BigFraction factor, BigFraction[] b) {
        return factor.isZero() ? a : of(a.length, i -> b[i].isZero() ? a[i] : a[i].add(factor.multiply(b[i])));
    }

    static BigFraction[][] plus(BigFraction[][] a, BigFraction factor, BigFraction[][] b) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> plus(a[i], factor, b[i]))
                .toArray(BigFraction[][]::new);
    }

    static BigFraction[] minus(BigFraction[] a, BigFraction[] b) {
        return plus(a, ONE.negate(), b);
    }

    static BigFraction[] sum(List<BigFraction> weights, List<BigFraction[]> rows) {
        BigFraction[] sum = of(rows.get(0).length, i -> ZERO);
        for (int i = 0; i < weights.size(); i++) {
            sum = plus(sum, weights.get(i), rows.get(i));
        }
        return sum;
    }

    static BigFraction dot(BigFraction[] a, BigFraction[] b) {
        return IntStream.range(0, a.length)
                .filter(i -> !a[i].isZero() && !b[i].isZero())
                .mapToObj(i -> a[i].multiply(b[i]))
                .reduce(ZERO, BigFraction::add);
    }

    /** Makes a column 1 in one row and 0 in the others. */
    static void pivot(List<BigFraction[]> rows, int row, int column) {
        BigFraction[] own = rows.get(row);
        BigFraction[] scaled = of(own.length, j -> own[j].divide(own[column]));
        rows.replaceAll(other -> plus(other, other[column].negate(), scaled));
        rows.set(row, scaled);
    }

    /** Brings rows to reduced echelon form, drops those that vanish, and returns the column that leads each. */
    static List<Integer> reduce(List<BigFraction[]> rows, int columns) {
        List<Integer> leading = new ArrayList<>();
        for (int j = 0; j < columns; j++) {
            int column = j;
            IntStream.range(leading.size(), rows.size())
                    .filter(i -> !rows.get(i)[column].isZero())
                    .findFirst()
                    .ifPresent(found -> {
                        Collections.swap(rows, found, leading.size());
                        pivot(rows, leading.size(), column);
                        leading.add(column);
                    });
        }
        rows.subList(leading.size(), rows.size()).clear();
        return leading;
    }
}
