package io.resolvent.bench.formula.code;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Set;

/** The operations on numbers. Each takes two, and a function of one ignores the second. A comparison gives 1 or 0. */
final class Arithmetic {
    static final Set<String> FUNCTIONS = Set.of("abs", "sign", "sqrt", "exp", "log", "sin", "cos", "atan");

    private static final Map<String, String> METHODS = Map.ofEntries(
            entry("+", "plus"),
            entry("-", "minus"),
            entry("*", "times"),
            entry("/", "divide"),
            entry("^", "power"),
            entry("<", "less"),
            entry("<=", "atMost"),
            entry(">", "greater"),
            entry(">=", "atLeast"),
            entry("==", "equal"),
            entry("!=", "unequal"));

    private Arithmetic() {}

    static String methodOf(String operation) {
        return METHODS.getOrDefault(operation, operation);
    }

    static double apply(String operation, double a, double b) {
        try {
            return (double) Arithmetic.class
                    .getDeclaredMethod(methodOf(operation), double.class, double.class)
                    .invoke(null, a, b);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Even 0/0 is infinite, so that min gives the "otherwise" of a paper's step size. */
    static double divide(double a, double b) {
        return b == 0 ? Double.POSITIVE_INFINITY : a / b;
    }

    static double plus(double a, double b) {
        return a + b;
    }

    static double minus(double a, double b) {
        return a - b;
    }

    static double times(double a, double b) {
        return a * b;
    }

    static double power(double a, double b) {
        return Math.pow(a, b);
    }

    static double min(double a, double b) {
        return Math.min(a, b);
    }

    static double max(double a, double b) {
        return Math.max(a, b);
    }

    static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : 0;
    }

    static double greater(double a, double b) {
        return a > b ? 1 : 0;
    }

    static double atLeast(double a, double b) {
        return a >= b ? 1 : 0;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }

    static double unequal(double a, double b) {
        return a != b ? 1 : 0;
    }

    static double abs(double a, double unused) {
        return Math.abs(a);
    }

    static double sign(double a, double unused) {
        return Math.signum(a);
    }

    static double sqrt(double a, double unused) {
        return Math.sqrt(a);
    }

    static double exp(double a, double unused) {
        return Math.exp(a);
    }

    static double log(double a, double unused) {
        return Math.log(a);
    }

    static double sin(double a, double unused) {
        return Math.sin(a);
    }

    static double cos(double a, double unused) {
        return Math.cos(a);
    }

    static double atan(double a, double unused) {
        return Math.atan(a);
    }
}
