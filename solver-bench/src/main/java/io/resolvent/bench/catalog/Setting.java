package io.resolvent.bench.catalog;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A method as the user writes it: {@code name:key=value,key=value}. A semicolon may stand for a comma, as JMH's -p needs. */
public record Setting(String name, Map<String, String> keys) {
    public static Setting parse(String text) {
        String[] parts = text.split(":", 2);
        return new Setting(parts[0].strip(), parseKeys(parts.length > 1 ? parts[1] : ""));
    }

    public static Map<String, String> parseKeys(String text) {
        Map<String, String> keys = new LinkedHashMap<>();
        for (String pair : text.isBlank() ? new String[0] : split(text)) {
            String[] sides = pair.split("=", 2);
            Require.that(sides.length == 2, "expected key=value, not " + InputException.quote(pair));
            Require.that(
                    keys.put(sides[0].strip(), sides[1].strip()) == null,
                    "the key " + sides[0].strip() + " is given twice");
        }
        return keys;
    }

    /** At the commas that lie outside all brackets. */
    private static String[] split(String text) {
        StringBuilder marked = new StringBuilder(text);
        for (int i = 0, depth = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += (c == '(' || c == '{' ? 1 : 0) - (c == ')' || c == '}' ? 1 : 0);
            if (depth <= 0 && (c == ',' || c == ';')) {
                marked.setCharAt(i, '\0');
            }
        }
        return marked.toString().split("\0", -1);
    }

    /** A list whose second item is 1 or more was probably meant as a fraction. */
    public List<String> warnings() {
        return keys.entrySet().stream()
                .filter(key -> key.getValue().matches("[\\d.]+/[1-9][\\d.]*"))
                .map(key -> "warning: " + key.getKey() + "=" + key.getValue()
                        + " is a list of two; for a fraction, write " + key.getKey() + "=(" + key.getValue() + ")")
                .toList();
    }

    public Setting with(Map<String, String> changes) {
        Map<String, String> merged = new LinkedHashMap<>(keys);
        merged.putAll(changes);
        return new Setting(name, merged);
    }

    public Setting without(String... dropped) {
        Map<String, String> rest = new LinkedHashMap<>(keys);
        rest.keySet().removeAll(List.of(dropped));
        return new Setting(name, rest);
    }

    @Override
    public String toString() {
        return keys.isEmpty()
                ? name
                : keys.entrySet().stream()
                        .map(key -> key.getKey() + "=" + key.getValue())
                        .collect(Collectors.joining(",", name + ":", ""));
    }

    /** The keys whose value is a sweep such as {0,0.3,0.6}, with its values. */
    public Map<String, List<String>> sweeps() {
        Map<String, List<String>> sweeps = new LinkedHashMap<>();
        keys.forEach((key, value) -> {
            if (value.startsWith("{") && value.endsWith("}")) {
                sweeps.put(
                        key,
                        Arrays.stream(split(value.substring(1, value.length() - 1)))
                                .map(String::strip)
                                .distinct()
                                .toList());
            }
        });
        return sweeps;
    }
}
