package io.resolvent.method;

import io.resolvent.internal.Check;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes a method's parameters as the command line takes them. */
final class Parameters {
    private Parameters() {}

    static Map<String, String> of(Map<String, ?> values) {
        Map<String, String> texts = new TreeMap<>();
        values.forEach((key, value) -> texts.put(key, text(value)));
        return texts;
    }

    static String text(Object value) {
        if (value instanceof Number number) {
            return BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
        }
        if (value instanceof List<?> list) {
            return list.isEmpty() ? "0" : list.stream().map(Parameters::text).collect(Collectors.joining("/"));
        }
        if (value instanceof Constant constant) {
            return text(constant.value());
        }
        return value instanceof Sequence && !(value instanceof Expression) ? "a sequence" : value.toString();
    }

    static Sequence between(String name, Sequence values, int low, int high) {
        return Expression.checked(values, value -> Check.between(name, value, low, high));
    }

    static Sequence positive(String name, Sequence values) {
        return Expression.checked(values, value -> Check.positive(name, value));
    }

    static Sequence nonNegative(String name, Sequence values) {
        return Expression.checked(values, value -> Check.nonNegative(name, value));
    }

    static Sequence fraction(String name, Sequence values) {
        return Expression.checked(values, value -> Check.fraction(name, value));
    }
}
