package io.resolvent.bench.catalog;

import io.resolvent.bench.formula.Algorithm;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** An algorithm in the catalogue. Its parameters are its keys. */
record NamedFormula(Algorithm algorithm) implements NamedMethod {
    @Override
    public String name() {
        return algorithm.text.name();
    }

    @Override
    public Method create(Keys keys) {
        return create(keys, problem -> false);
    }

    Method create(Keys keys, Predicate<Problem> theorem) {
        Map<String, String> given = new LinkedHashMap<>();
        algorithm.text.parameters().forEach((key, usual) -> given.put(key, keys.text(key, usual)));
        return algorithm.at(given, theorem);
    }

    @Override
    public String description() {
        return "a formula";
    }

    @Override
    public String withoutInertia() {
        return algorithm.text.inertia().stream().map(key -> key + "=0").collect(Collectors.joining(","));
    }

    @Override
    public String ranges() {
        Map<String, String> ranges = new LinkedHashMap<>();
        algorithm.text.inertia().forEach(key -> ranges.put(key, "0..0.95"));
        ranges.putAll(algorithm.text.ranges());
        return ranges.entrySet().stream().map(String::valueOf).collect(Collectors.joining(","));
    }
}
