package io.resolvent.bench.results;

import io.resolvent.bench.support.Require;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Part {@code index} of {@code count}, counted from 1. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    public Shard {
        Require.that(index >= 1 && index <= count, "a shard is I/N, with I from 1 to N");
    }

    public static Shard parse(String text) {
        Require.that(text.matches("\\d{1,6}/\\d{1,6}"), "a shard is I/N, with I from 1 to N");
        String[] parts = text.split("/", -1);
        return new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
    }

    public <T> List<T> of(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(i -> i % count == index - 1)
                .mapToObj(all::get)
                .toList();
    }

    /** This shard's part when each item in turn, dearest first, goes to the shard with the least so far. */
    public <T> List<T> of(List<T> all, ToDoubleFunction<T> cost) {
        double[] loads = new double[Math.min(count, all.size())];
        List<T> mine = new ArrayList<>();
        for (T item :
                all.stream().sorted(Comparator.comparingDouble(cost).reversed()).toList()) {
            int lightest = IntStream.range(0, loads.length)
                    .reduce((a, b) -> loads[b] < loads[a] ? b : a)
                    .orElseThrow();
            loads[lightest] += cost.applyAsDouble(item);
            if (lightest == index - 1) {
                mine.add(item);
            }
        }
        return all.stream().filter(mine::contains).toList();
    }

    /** The shards that would complete those given. */
    public static List<Shard> missing(Collection<Shard> present) {
        return present.stream()
                .map(Shard::count)
                .distinct()
                .flatMap(n -> IntStream.rangeClosed(1, n).mapToObj(i -> new Shard(i, n)))
                .filter(shard -> !present.contains(shard))
                .toList();
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
