package io.resolvent.bench.catalog;

import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Require;
import io.resolvent.method.Method;
import io.resolvent.method.Step;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The keys given to a method. It notes each one asked for, with its default, for {@code list} and for errors. */
public final class Keys {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final Map<String, String> given;
    private final Map<String, String> defaults;

    Keys(Map<String, String> given) {
        this(given, new LinkedHashMap<>());
    }

    private Keys(Map<String, String> given, Map<String, String> defaults) {
        this.given = given;
        this.defaults = defaults;
    }

    /** The keys for a wrapped step, which must not see those that its wrapper takes. */
    Keys without(String... taken) {
        Map<String, String> rest = new HashMap<>(given);
        rest.keySet().removeAll(List.of(taken));
        return new Keys(rest, defaults);
    }

    boolean is(String key, String value) {
        return value.equals(given.get(key));
    }

    public String text(String key, String fallback) {
        defaults.putIfAbsent(key, fallback);
        return given.getOrDefault(key, fallback);
    }

    public double number(String key, double fallback) {
        String text =
                text(key, BigDecimal.valueOf(fallback).stripTrailingZeros().toPlainString());
        return parse(key, text);
    }

    /** A list, written with / between its items. */
    public double[] numbers(String key, String fallback) {
        return Arrays.stream(text(key, fallback).split("/", -1))
                .mapToDouble(item -> parse(key, item))
                .toArray();
    }

    /** A number, or a multiple of 1/L written as {@code 0.9/L}. */
    public Step step(String fallback) {
        String text = text("step", fallback);
        return text.endsWith("/L")
                ? Step.overLipschitz(parse("step", text.substring(0, text.length() - 2)))
                : Step.of(parse("step", text));
    }

    /** Whether a key is given whose default is no number, but what the text says. */
    public boolean has(String key, String otherwise) {
        return !text(key, otherwise).equals(otherwise);
    }

    /** The number for a key whose default is the method's own. */
    double number(String key, Method defaults) {
        return parse(key, text(key, own(key, defaults)));
    }

    double[] numbers(String key, Method defaults) {
        return numbers(key, own(key, defaults));
    }

    Step step(Method defaults) {
        return step(own("step", defaults));
    }

    private static String own(String key, Method method) {
        return Objects.requireNonNull(method.parameters().get(key), key);
    }

    private static double parse(String key, String text) {
        Require.that(NUMBER.matcher(text).matches(), key + " must be a number, not " + InputException.quote(text));
        double value = Double.parseDouble(text);
        Require.that(Double.isFinite(value), key + " must be finite, not " + value);
        return value;
    }

    Map<String, String> defaults() {
        return defaults;
    }
}
