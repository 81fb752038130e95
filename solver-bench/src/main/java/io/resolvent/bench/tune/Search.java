package io.resolvent.bench.tune;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.catalog.Variants;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One method's seeded search for its cheapest setting. */
final class Search {
    private static final int MOST_DRAWS = 1000;
    private static final int HOPELESS_AFTER = 8;

    /** The evaluations that a setting needs, or the bound if they are no fewer. */
    interface Cost {
        long of(Setting setting, long bound);
    }

    private final Variants variants;
    private final Setting first;
    private final Map<String, Range> ranges = new LinkedHashMap<>();
    private final Predicate<Setting> allowed;
    private final Cost cost;
    private final Random random = Instances.random(0);
    private @Nullable Setting best;
    private long least = Long.MAX_VALUE;
    private int tried;

    Search(Variants variants, Setting first, Map<String, String> ranges, Predicate<Setting> allowed, Cost cost) {
        this.variants = variants;
        this.first = first;
        this.allowed = allowed;
        this.cost = cost;
        ranges.forEach((key, range) -> this.ranges.put(key, Range.parse(range)));
        attempt(first);
    }

    Optional<Setting> best() {
        return Optional.ofNullable(best);
    }

    long least() {
        return least;
    }

    /** How many settings were allowed, and so solved with. */
    int tried() {
        return tried;
    }

    /** Draws from the whole range, until this many settings have been tried. */
    void explore(int total) {
        draw(total, (key, range) -> range.anywhere(random));
    }

    /** Tries the values of another setting, so that neither side wins by the luck of its draws. */
    void borrow(Setting setting) {
        Map<String, String> values =
                new LinkedHashMap<>(variants.spelledOut(setting).keys());
        values.keySet().retainAll(ranges.keySet());
        attempt(first.with(values));
    }

    /** Draws from near the best so far. */
    void refine(int total) {
        draw(
                total,
                (key, range) -> range.near(
                        variants.spelledOut(best().orElse(first)).keys().getOrDefault(key, ""), random));
    }

    private void draw(int total, BiFunction<String, Range, String> pick) {
        for (int draws = 0;
                draws < MOST_DRAWS && !ranges.isEmpty() && tried < total && (best != null || tried < HOPELESS_AFTER);
                draws++) {
            Map<String, String> values = new LinkedHashMap<>();
            ranges.forEach((key, range) -> values.put(key, pick.apply(key, range)));
            attempt(first.with(values));
        }
    }

    private void attempt(Setting setting) {
        if (allowed.test(setting)) {
            tried++;
            long found = cost.of(setting, least);
            if (found < least) {
                least = found;
                best = setting;
            }
        }
    }
}
