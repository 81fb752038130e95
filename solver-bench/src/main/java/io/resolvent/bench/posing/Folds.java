package io.resolvent.bench.posing;

import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The fold that holds out each row.
 *
 * @param of from 0, for each row
 */
public record Folds(int count, int[] of) {
    /** Deals the shuffled rows round, one label after the other, so that every fold has its share of each. */
    public static Folds dealt(RegressionData read, int count, long seed) {
        Dataset data = read.data();
        int rows = data.matrix().rows();
        List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
        Collections.shuffle(order, new Random(new SplittableRandom(seed).nextLong()));
        // Rows without weight come last, or a fold could get no others.
        order.sort(Comparator.<Integer, Boolean>comparing(i -> weight(data, i) == 0)
                .thenComparingDouble(i -> read.fit().hasLabels() ? data.target()[i] + 0.0 : 0));
        long weighted = order.stream().filter(i -> weight(data, i) > 0).count();
        Require.that(count >= 2 && count <= weighted, "--cv needs from 2 to " + weighted + " folds, not " + count);
        int[] of = new int[rows];
        IntStream.range(0, rows).forEach(k -> of[order.get(k)] = k % count);
        return new Folds(count, of);
    }

    /** The user's own, numbered from 1. */
    public static Folds given(double[] numbers, int count) {
        double[] distinct = Arrays.stream(numbers).distinct().sorted().toArray();
        Require.that(
                count >= 2
                        && distinct.length == count
                        && IntStream.range(0, count).allMatch(k -> distinct[k] == k + 1),
                "--folds must use each number from 1 to " + count + " and no other, for at least 2 folds");
        return new Folds(
                count,
                Arrays.stream(numbers).mapToInt(number -> (int) number - 1).toArray());
    }

    static double weight(Dataset data, int row) {
        return data.weights().length == 0 ? 1 : data.weights()[row];
    }

    int[] rows(int fold, boolean heldOut) {
        return IntStream.range(0, of.length)
                .filter(i -> (of[i] == fold) == heldOut)
                .toArray();
    }
}
