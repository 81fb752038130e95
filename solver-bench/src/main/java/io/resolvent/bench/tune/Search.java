package io.resolvent.bench.tune;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Inertia;
import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.catalog.Setting;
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
        long of(String setting, long bound);
    }

    private final Setting first;
    private final Map<String, Range> ranges = new LinkedHashMap<>();
    private final Predicate<String> allowed;
    private final Cost cost;
    private final Random random = Instances.random(0);
    private @Nullable String best;
    private long least = Long.MAX_VALUE;
    private int tried;

    Search(String first, boolean isTwin, Predicate<String> allowed, Cost cost) {
        this.first = Setting.parse(first);
        this.allowed = allowed;
        this.cost = cost;
        Inertia.ranges(Catalog.current().named(this.first.name()), isTwin)
                .forEach((key, range) -> ranges.put(key, Range.parse(range)));
        attempt(first);
    }

    Optional<String> best() {
        return Optional.ofNullable(best);
    }

    long least() {
        return least;
    }

    /** Draws from the whole range, until this many settings have been tried. */
    void explore(int total) {
        draw(total, (key, range) -> range.anywhere(random));
    }

    /** Tries the values of another setting, so that neither side wins by the luck of its draws. */
    void borrow(String setting) {
        Map<String, String> values = values(setting);
        values.keySet().retainAll(ranges.keySet());
        attempt(first.with(values).toString());
    }

    /** Draws from near the best so far. */
    void refine(int total) {
        draw(
                total,
                (key, range) ->
                        range.near(values(best().orElse(first.toString())).getOrDefault(key, ""), random));
    }

    private static Map<String, String> values(String setting) {
        Setting spec = Setting.parse(setting);
        Map<String, String> values =
                new LinkedHashMap<>(Catalog.defaults(Catalog.current().named(spec.name())));
        values.putAll(spec.keys());
        return values;
    }

    private void draw(int total, BiFunction<String, Range, String> pick) {
        for (int draws = 0;
                draws < MOST_DRAWS && !ranges.isEmpty() && tried < total && (best != null || tried < HOPELESS_AFTER);
                draws++) {
            Map<String, String> values = new LinkedHashMap<>();
            ranges.forEach((key, range) -> values.put(key, pick.apply(key, range)));
            attempt(first.with(values).toString());
        }
    }

    private void attempt(String setting) {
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
