package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.internal.WrongInput;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/** A formula in k, compiled to lambdas that allocate nothing, with what its form shows of its {@link Order}. */
record Expression(String text, Sequence values, Order order) implements Sequence {
    @Override
    public double at(int k) {
        return values.at(k);
    }

    @Override
    public String toString() {
        return text;
    }

    /** A formula without k becomes a constant. */
    static Sequence parse(String text) {
        Parser parser = new Parser(text);
        Expression whole = parser.sum();
        parser.expect("");
        return text.indexOf('k') < 0
                ? new Constant(Check.finite(text, whole.at(1)))
                : new Expression(text, whole.values, whole.order);
    }

    /** Checks a constant now, and any other sequence at each use. */
    static Sequence checked(Sequence sequence, DoubleUnaryOperator check) {
        if (sequence instanceof Constant constant) {
            return new Constant(check.applyAsDouble(constant.value()));
        }
        return new Expression(Parameters.text(sequence), k -> check.applyAsDouble(sequence.at(k)), Order.of(sequence));
    }

    /** Recursive descent, with a method for each level of precedence. The power binds tightest, and to the right. */
    private static final class Parser {
        private static final Pattern TOKEN = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|[a-zA-Z]+|\\S");
        /** No formula needs more, and the recursion must not overflow the stack. */
        private static final int MOST_TOKENS = 500;

        private final String text;
        private final Deque<String> tokens = new ArrayDeque<>();

        Parser(String text) {
            this.text = text;
            TOKEN.matcher(text.replace('−', '-').replace(';', ','))
                    .results()
                    .forEach(token -> tokens.add(token.group()));
            Check.that(tokens.size() <= MOST_TOKENS, "an expression may have " + MOST_TOKENS + " parts at most");
            tokens.add("");
        }

        private boolean takes(String token) {
            return token.equals(tokens.peek()) && tokens.remove(token);
        }

        void expect(String token) {
            if (!takes(token)) {
                throw fault(token.isEmpty() ? "an operator, such as *" : "'" + token + "'");
            }
        }

        private WrongInput fault(String wanted) {
            String found = tokens.element().isEmpty() ? "it ends" : "it has '" + tokens.element() + "'";
            return new WrongInput("'" + text + "' is no expression in k: " + found + " where it needs " + wanted);
        }

        private static Expression node(Sequence values, Order order) {
            return new Expression("", values, order);
        }

        private static Expression negated(Expression a) {
            return node(k -> -a.values.at(k), a.order.negated());
        }

        Expression sum() {
            Expression sum = product();
            while (tokens.element().matches("[-+]")) {
                Expression a = sum;
                Expression b = tokens.remove().equals("+") ? product() : negated(product());
                sum = node(k -> a.values.at(k) + b.values.at(k), a.order.plus(b.order));
            }
            return sum;
        }

        private Expression product() {
            Expression product = signed();
            while (tokens.element().matches("[*/]")) {
                boolean divides = tokens.remove().equals("/");
                Expression a = product;
                Expression b = signed();
                product = divides
                        ? node(k -> a.values.at(k) / b.values.at(k), a.order.times(b.order.toThe(-1)))
                        : node(k -> a.values.at(k) * b.values.at(k), a.order.times(b.order));
            }
            return product;
        }

        private Expression signed() {
            if (tokens.element().matches("[-+]")) {
                return tokens.remove().equals("-") ? negated(signed()) : signed();
            }
            int before = Collections.frequency(tokens, "k");
            Expression a = atom();
            int between = Collections.frequency(tokens, "k");
            if (!takes("^")) {
                return a;
            }
            Expression b = signed();
            Order order = before == between
                    ? Order.of(Math.log(a.at(1))).times(b.order).exp()
                    : Order.UNKNOWN;
            boolean exponentIsConstant = between == Collections.frequency(tokens, "k");
            return node(
                    k -> Math.pow(a.values.at(k), b.values.at(k)), exponentIsConstant ? a.order.toThe(b.at(1)) : order);
        }

        private Expression atom() {
            if (takes("k")) {
                return node(k -> k, new Order(1, 1));
            }
            if (tokens.element().matches("\\.?\\d.*")) {
                double value = Double.parseDouble(tokens.remove());
                return node(k -> value, Order.of(value));
            }
            if (!tokens.element().matches("\\(|min|max|sqrt|log|exp")) {
                throw fault("a number, k, a bracket, or min, max, sqrt, log or exp");
            }
            String function = tokens.element().equals("(") ? "" : tokens.remove();
            expect("(");
            Expression a = sum();
            while (function.startsWith("m") && takes(",")) {
                a = function.equals("min") ? min(a, sum()) : negated(min(negated(a), negated(sum())));
            }
            expect(")");
            return apply(function, a);
        }

        private static Expression min(Expression a, Expression b) {
            return node(k -> Math.min(a.values.at(k), b.values.at(k)), a.order.min(b.order));
        }

        private static Expression apply(String function, Expression a) {
            double logOfLimit = Math.log(a.order.limit());
            return switch (function) {
                case "sqrt" -> node(k -> Math.sqrt(a.values.at(k)), a.order.toThe(0.5));
                case "exp" -> node(k -> Math.exp(a.values.at(k)), a.order.exp());
                case "log" ->
                    node(
                            k -> Math.log(a.values.at(k)),
                            Double.isFinite(logOfLimit) && logOfLimit != 0 ? Order.of(logOfLimit) : Order.UNKNOWN);
                default -> a;
            };
        }
    }
}
