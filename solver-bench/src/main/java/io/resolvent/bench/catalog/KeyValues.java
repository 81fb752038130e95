package io.resolvent.bench.catalog;

import io.resolvent.bench.formula.code.Definition;
import io.resolvent.bench.formula.syntax.Lexer;
import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.bench.formula.syntax.Parser;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import io.resolvent.method.Sequence;
import io.resolvent.method.Step;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Reads the value of a key. It is an expression in the notation of formulas, whatever the method. */
public final class KeyValues {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private KeyValues() {}

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** The numbers between the signs /, or else the whole text. */
    static List<String> items(String text) {
        List<String> items = List.of(text.split("/", -1));
        return items.stream().allMatch(KeyValues::isNumber) ? items : List.of(text);
    }

    /** The weights of successive moves. No later one is 1 or more, so 1/5 is a fraction. */
    public static List<String> weights(String text) {
        List<String> items = items(text);
        return items.stream().skip(1).allMatch(item -> Math.abs(Double.parseDouble(item)) < 1) ? items : List.of(text);
    }

    /** Whether a value is another, however its numbers are written. A list may go on in zeros. */
    static boolean amountsTo(String value, String other) {
        List<String> parts = weights(value);
        for (int i = 0; i < parts.size(); i++) {
            String part = parts.get(i);
            String wanted = i == 0 ? other : "0";
            if (!isNumber(part) || !isNumber(wanted) || Double.parseDouble(part) != Double.parseDouble(wanted)) {
                return value.equals(other);
            }
        }
        return true;
    }

    static double number(String key, String text) {
        Sequence values = sequence(key, text);
        Require.that(
                isNumber(text) || !Parser.expression(text).mentions("k"), key + " cannot change with k in this method");
        return values.at(1);
    }

    static Sequence sequence(String key, String text) {
        if (isNumber(text)) {
            return constant(key, Double.parseDouble(text));
        }
        Node expression = parsed(key, text);
        Require.that(
                expression.kind() != Node.Kind.NAME || List.of("k", "n", "pi").contains(text),
                key + " must be a number, not " + InputException.quote(text));
        return sequence(key, expression, Lexer.typed(text));
    }

    /** A sequence, or a multiple of 1/L, however that is written. */
    static Step step(String text) {
        if (text.endsWith("/L") && isNumber(text.substring(0, text.length() - 2))) {
            return Step.overLipschitz(sequence("step", text.substring(0, text.length() - 2)));
        }
        if (isNumber(text) || !parsed("step", text).mentions("L")) {
            return Step.of(sequence("step", text));
        }
        Node expression = parsed("step", text);
        Require.that(
                powerOfL(expression) == -1,
                "step must be a multiple of 1/L, such as 1/(2*L) or (1-1/k)/L, or else free of L");
        Node factor = expression.replacing(
                node -> node.is(Node.Kind.NAME, "L") ? new Node(Node.Kind.NUMBER, "1", List.of(), node.place()) : null);
        return Step.overLipschitz(sequence(
                "step", factor, Lexer.typed(text).replaceFirst("/L$", "").replaceAll("\\bL\\b", "1")));
    }

    /** The p for which an expression is a multiple of Lᵖ; NaN if there is none. */
    private static double powerOfL(Node node) {
        if (!node.mentions("L") || node.kind() == Node.Kind.NAME) {
            return node.mentions("L") ? 1 : 0;
        }
        double[] powers = node.parts().stream().mapToDouble(KeyValues::powerOfL).toArray();
        return switch (node.operator()) {
            case "*" -> powers[0] + powers[1];
            case "/" -> powers[0] - powers[1];
            case "sqrt" -> powers[0] / 2;
            case "^" ->
                node.part(1).mentions("k") || node.part(1).mentions("L")
                        ? Double.NaN
                        : powers[0] * Definition.sequence(node.part(1)).at(1);
            case "+", "-", "min", "max" -> Arrays.stream(powers).distinct().count() == 1 ? powers[0] : Double.NaN;
            default -> Double.NaN;
        };
    }

    private static Node parsed(String key, String text) {
        return about(key, () -> Parser.expression(text));
    }

    /** The library knows a part of the notation, and can tell from its form what a theorem needs to know of a sequence. */
    private static Sequence sequence(String key, Node expression, String typed) {
        try {
            return Sequence.parse(typed);
        } catch (WrongInput beyondTheLibrary) {
            Sequence values = about(key, () -> Definition.sequence(expression));
            return expression.mentions("k") ? values : constant(key, values.at(1));
        }
    }

    private static Sequence constant(String key, double value) {
        Require.that(Double.isFinite(value), key + " must be finite, not " + value);
        return Sequence.constant(value);
    }

    private static <T> T about(String key, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (WrongInput e) {
            throw new WrongInput(key + ": " + e.getMessage(), e);
        }
    }
}
