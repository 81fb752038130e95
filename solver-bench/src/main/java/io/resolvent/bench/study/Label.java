package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.support.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A setting under the user's label.
 *
 * @param swept the values that a sweep gave it, by key; empty if it is no part of one
 */
public record Label(String label, String method, Map<String, String> swept) {
    /** A table has two directions. */
    private static final int MOST_KEYS = 2;

    /** One entrant, or one for each value of a sweep, or for each pair under two keys. */
    public static List<Label> of(String label, String setting) {
        Setting spec = Setting.parse(setting);
        Require.that(spec.sweeps().size() <= MOST_KEYS, label + ": a sweep takes one key or two");
        List<Map<String, String>> choices = List.of(Map.of());
        for (Map.Entry<String, List<String>> sweep : spec.sweeps().entrySet()) {
            choices = choices.stream()
                    .flatMap(earlier -> sweep.getValue().stream().map(value -> {
                        Map<String, String> choice = new LinkedHashMap<>(earlier);
                        choice.put(sweep.getKey(), value);
                        return choice;
                    }))
                    .toList();
        }
        return choices.stream()
                .map(choice -> new Label(label, spec.with(choice).toString(), choice))
                .toList();
    }

    /** The label, with a sweep's values. */
    public String name() {
        if (label.contains("={")) {
            return method;
        }
        return label
                + swept.entrySet().stream()
                        .map(key -> ", " + key.getKey() + "=" + key.getValue())
                        .collect(Collectors.joining());
    }
}
