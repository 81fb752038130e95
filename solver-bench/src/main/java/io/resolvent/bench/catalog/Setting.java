package io.resolvent.bench.catalog;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A method as the user writes it: {@code name:key=value,key=value}. A semicolon may stand for a comma, as JMH's -p needs. */
public record Setting(String name, Map<String, String> keys) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Setting parse(String text) {
        String[] parts = text.split(":", 2);
        return new Setting(parts[0].strip(), parseKeys(parts.length > 1 ? parts[1] : ""));
    }

    public static Map<String, String> parseKeys(String text) {
        Map<String, String> keys = new LinkedHashMap<>();
        for (String pair : items(text)) {
            String[] sides = pair.split("=", 2);
            Require.that(sides.length == 2, "expected key=value, not " + InputException.quote(pair));
            Require.that(
                    keys.put(sides[0].strip(), sides[1].strip()) == null,
                    "the key " + sides[0].strip() + " is given twice");
        }
        return keys;
    }

    /** The parts between the commas that lie outside all brackets. */
    public static List<String> items(String text) {
        StringBuilder marked = new StringBuilder(text);
        for (int i = 0, depth = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += (c == '(' || c == '{' || c == '[' || c == '⟨' ? 1 : 0)
                    - (c == ')' || c == '}' || c == ']' || c == '⟩' ? 1 : 0);
            if (depth <= 0 && (c == ',' || c == ';')) {
                marked.setCharAt(i, '\0');
            }
        }
        return text.isBlank() ? List.of() : List.of(marked.toString().split("\0", -1));
    }

    public Setting with(Map<String, String> changes) {
        Map<String, String> merged = new LinkedHashMap<>(keys);
        merged.putAll(changes);
        return new Setting(name, merged);
    }

    public Setting with(String key, String value) {
        return with(Map.of(key, value));
    }

    public boolean changesWithK() {
        return keys.values().stream().anyMatch(value -> value.matches("(?s).*(\\bk\\b|ᵏ).*"));
    }

    /** The keys whose value is a range such as 0..0.9, over which the setting asks to be tuned. */
    public Map<String, String> ranges() {
        Map<String, String> ranges = new LinkedHashMap<>(keys);
        ranges.values().removeIf(value -> !value.contains(".."));
        return ranges;
    }

    /** With the low end of each range in its place. */
    public Setting atLowEnds() {
        Map<String, String> ends = ranges();
        ends.replaceAll((key, range) -> range.replaceFirst("\\.\\.[^/]*", ""));
        return with(ends);
    }

    public boolean tunesItself() {
        return "auto".equals(keys.get("alpha"));
    }

    /** Whether this is the method {@code auto}, one of whose steps may hold a factorisation or a whole inner solve. */
    /** Whether it is FISTA with restarts, though its name does not say so. */
    public boolean restartsUnasked() {
        return (name.equals("fista") || "fista".equals(keys.get("base"))) && !keys.containsKey("restart");
    }

    public boolean isAuto() {
        return name.equals("auto");
    }

    /** The point that it is pulled towards, if it has an anchor. One value stands for all entries. */
    public Optional<double[]> anchor() {
        return Set.of("anchored", "viscosity", "inertial-like-min-norm").contains(name)
                ? Optional.of(Keys.numbersIn("anchor", keys.getOrDefault("anchor", "0")))
                : Optional.empty();
    }

    public Setting without(String... dropped) {
        Map<String, String> rest = new LinkedHashMap<>(keys);
        rest.keySet().removeAll(List.of(dropped));
        return new Setting(name, rest);
    }

    @JsonValue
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
                        items(value.substring(1, value.length() - 1)).stream()
                                .map(String::strip)
                                .distinct()
                                .toList());
            }
        });
        return sweeps;
    }
}
