package io.resolvent.bench.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

final class Groups {
    private Groups() {}

    /** Items by a key, in the order in which the keys first appear. */
    static <T, K> Map<K, List<T>> of(List<T> items, Function<T, K> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    static <T> List<List<T>> chunks(List<T> items, int most) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + most)
                .mapToObj(from -> items.subList(from, Math.min(from + most, items.size())))
                .toList();
    }
}
