package io.resolvent.bench.gate.build;

import java.util.List;
import java.util.function.Predicate;

final class Choices {
    private Choices() {}

    /** Those that are better, if any are. */
    static <T> List<T> preferring(List<T> all, Predicate<T> isBetter) {
        return all.stream().anyMatch(isBetter) ? all.stream().filter(isBetter).toList() : all;
    }
}
