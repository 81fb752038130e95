package io.resolvent.bench.catalog;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import io.resolvent.method.Method;
import io.resolvent.method.Step;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        return number(key, BigDecimal.valueOf(fallback).stripTrailingZeros().toPlainString());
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

    double number(String key, String fallback) {
        return parse(key, text(key, fallback));
    }

    <M extends Method> Setter<M> on(M method) {
        return new Setter<>(method, this);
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
