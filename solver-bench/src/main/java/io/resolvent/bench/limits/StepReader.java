package io.resolvent.bench.limits;

import static org.hipparchus.fraction.BigFraction.ONE;

import io.resolvent.bench.formula.code.Steps;
import io.resolvent.bench.formula.syntax.Line;
import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.bench.formula.syntax.Parser;
import io.resolvent.bench.limits.Combination.Atom;
import io.resolvent.bench.limits.certificate.Scheme;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Reads a formula's step as a {@link Scheme} for F/L and A/L, or says at which line the theorem stops covering it. A value is
 * a {@link BigFraction} or a {@link Combination}. The formula has passed its own checks, so its types agree.
 */
final class StepReader {
    /** The search takes seconds at this many vectors in a window of one step, and grows with their sixth power. */
    private static final int MOST_VECTORS = 10;
    /** Beyond these a formula is no method from a paper, and its exact numbers would fill the memory. */
    private static final int LARGEST_POWER = 16;

    private static final int MOST_BITS = 2000;
    private static final int MOST_NODES = 100_000;

    /** The step is taken from x + α(x − x⁻), and its result weighs ρ against x + β(x − x⁻). */
    record Wrapper(BigFraction alpha, BigFraction beta, BigFraction rho) {}

    private record Called(Combination argument, @Nullable BigFraction step) {}

    private final Steps steps;
    private final BigFraction lipschitz;
    private final Map<String, Line> setters = new LinkedHashMap<>();
    private final Map<String, Object> current = new HashMap<>();
    private final List<Called> calls = new ArrayList<>();
    private @Nullable Combination wrapped;
    private int nodes;

    private StepReader(Steps steps, BigFraction lipschitz) {
        this.steps = steps;
        this.lipschitz = lipschitz;
    }

    static Scheme scheme(Steps steps, BigFraction lipschitz, @Nullable Wrapper wrapper) {
        return new StepReader(steps, lipschitz).trace(wrapper);
    }

    /** The value of a key of a wrapper. */
    static BigFraction constant(String text) {
        Node node = Parser.expression(text);
        return new StepReader(new Steps(Map.of(), 1, List.of(), List.of(), null), ONE).number(node, Map.of());
    }

    private Scheme trace(@Nullable Wrapper wrapper) {
        Combination x = Combination.of(new Atom(Steps.ITERATE, 1));
        Combination move = x.plus(ONE.negate(), Combination.of(new Atom(Steps.ITERATE, 2)));
        wrapped = wrapper == null ? null : x.plus(wrapper.alpha, move);
        for (Line line : steps.step()) {
            if (line.search() != null) {
                throw new NotCovered(line.target(), "a search chooses its step from the iterates");
            }
            if (offset(setters.computeIfAbsent(line.name(), first -> line)) != offset(line)) {
                throw new NotCovered(line.target(), line.name() + " is set for two iterations in one step");
            }
        }
        steps.step().stream()
                .filter(line -> !line.definesFunction())
                .forEach(line -> current.put(line.name(), value(line.value(), Map.of())));
        if (steps.answer() != null) {
            requireRest(vector(steps.answer(), Map.of()), steps.answer());
        }
        if (wrapper != null) {
            current.put(
                    Steps.ITERATE,
                    x.plus(wrapper.beta, move)
                            .times(ONE.subtract(wrapper.rho))
                            .plus(wrapper.rho, next(new Atom(Steps.ITERATE, 1))));
        }
        Node iterate = setter(Steps.ITERATE).target();
        if (calls.stream().allMatch(call -> call.step == null)) {
            throw new NotCovered(iterate, "the step never calls J");
        }
        List<Atom> atoms = new ArrayList<>(states());
        int states = atoms.size();
        if (states + calls.size() > MOST_VECTORS) {
            throw new NotCovered(
                    iterate,
                    "the step remembers " + states + " vectors and makes " + calls.size() + " calls, and prove takes "
                            + MOST_VECTORS + " in all");
        }
        List<Scheme.Call> rows = new ArrayList<>();
        for (Called call : calls) {
            atoms.add(new Atom("", rows.size()));
            rows.add(new Scheme.Call(call.argument.over(atoms.subList(0, atoms.size() - 1)), call.step));
        }
        atoms.subList(0, states)
                .forEach(state -> requireRest(next(state), setter(state.name()).target()));
        return new Scheme(
                states,
                rows,
                atoms.subList(0, states).stream()
                        .map(state -> next(state).over(atoms))
                        .toList());
    }

    /** The iterate, what the calls read, and what their next values read in turn. */
    private List<Atom> states() {
        List<Atom> states = new ArrayList<>(List.of(new Atom(Steps.ITERATE, 1)));
        Consumer<Combination> add = read -> read.weights().keySet().stream()
                .filter(atom -> atom.isState() && !states.contains(atom))
                .forEachOrdered(states::add);
        calls.forEach(call -> add.accept(call.argument));
        for (int i = 0; i < states.size(); i++) {
            add.accept(next(states.get(i)));
        }
        states.sort(Comparator.comparing((Atom atom) -> !atom.name().equals(Steps.ITERATE))
                .thenComparing(Atom::name)
                .thenComparing(Atom::index));
        return states;
    }

    private Combination next(Atom state) {
        return state.index() > 1
                ? Combination.of(new Atom(state.name(), state.index() - 1))
                : (Combination) Objects.requireNonNull(current.get(state.name()));
    }

    private Line setter(String name) {
        return Objects.requireNonNull(setters.get(name));
    }

    private static int offset(Line line) {
        return line.definesFunction() ? 0 : Steps.offset(line.target()).orElse(0);
    }

    private boolean isValueOfF(Atom atom) {
        return !atom.isState() && calls.get(atom.index()).step == null;
    }

    /** Where every point is a solution s, the vector must be s too. */
    private void requireRest(Combination vector, Node at) {
        if (!vector.total(atom -> !isValueOfF(atom)).equals(ONE)
                || !vector.total(this::isValueOfF).isZero()) {
            throw new NotCovered(
                    at,
                    "when the iterates stand at a solution, this is another point. An anchor does that, and so does a remembered value of F, for which write F(y[k-1])");
        }
    }

    private BigFraction number(Node node, Map<String, Object> arguments) {
        if (value(node, arguments) instanceof BigFraction number) {
            return number;
        }
        throw new NotCovered(node, "only a number may stand here");
    }

    private Combination vector(Node node, Map<String, Object> arguments) {
        if (value(node, arguments) instanceof Combination vector) {
            return vector;
        }
        throw new NotCovered(node, "only a combination of iterates and results may stand here");
    }

    private Object value(Node node, Map<String, Object> arguments) {
        if (++nodes > MOST_NODES) {
            throw new NotCovered(node, "the step is too long");
        }
        Object value =
                switch (node.kind()) {
                    case NUMBER -> decimal(node);
                    case NAME, INDEX -> variable(node, arguments);
                    case NEGATION -> scaled(ONE.negate(), value(node.part(0), arguments));
                    case BINARY -> binary(node, value(node.part(0), arguments), value(node.part(1), arguments));
                    case CALL -> call(node, arguments);
                    case IF -> throw new NotCovered(node, "the step has a branch");
                    default ->
                        throw new NotCovered(
                                node, "a fixed vector or matrix is no part of a step with constant coefficients");
                };
        Collection<BigFraction> numbers =
                value instanceof Combination vector ? vector.weights().values() : List.of((BigFraction) value);
        if (numbers.stream()
                .anyMatch(number -> number.getNumerator().bitLength()
                                + number.getDenominator().bitLength()
                        > MOST_BITS)) {
            throw new NotCovered(node, "its exact value has too many digits");
        }
        return value;
    }

    private static BigFraction decimal(Node node) {
        BigDecimal number = new BigDecimal(node.text());
        if (Math.abs((long) number.scale()) > MOST_BITS) {
            throw new NotCovered(node, "its exact value has too many digits");
        }
        return new BigFraction(number.unscaledValue()).multiply(new BigFraction(10).pow(-number.scale()));
    }

    private static Object scaled(BigFraction factor, Object value) {
        return value instanceof Combination vector ? vector.times(factor) : factor.multiply((BigFraction) value);
    }

    private Object variable(Node node, Map<String, Object> arguments) {
        String name = node.variable();
        Node parameter = steps.parameters().get(name);
        List<Line> atStart =
                steps.start().stream().filter(line -> line.name().equals(name)).toList();
        if (arguments.containsKey(name)) {
            return arguments.get(name);
        } else if (setters.containsKey(name)) {
            return remembered(node, name);
        } else if (parameter != null) {
            return value(parameter, Map.of());
        } else if (atStart.size() == 1
                && !steps.vectors().contains(name)
                && setters.keySet().stream().noneMatch(atStart.get(0).value()::mentions)) {
            return value(atStart.get(0).value(), Map.of());
        } else if (name.equals("L")) {
            return lipschitz;
        }
        throw new NotCovered(
                node,
                name.equals("k")
                        ? "a coefficient depends on k"
                        : steps.vectors().contains(name)
                                ? name + " is an anchor, a vector that stays fixed"
                                : name + " is not a rational constant");
    }

    private Object remembered(Node node, String name) {
        int lag = offset(setter(name))
                - Steps.offset(node).orElseThrow(() -> new NotCovered(node, "a fixed iterate is an anchor"));
        if (lag == 0 && current.containsKey(name)) {
            return current.get(name);
        } else if (!steps.vectors().contains(name)) {
            throw new NotCovered(node, name + " changes from step to step");
        } else if (wrapped != null && !name.equals(Steps.ITERATE)) {
            throw new NotCovered(node, "a step that remembers " + name + " cannot be wrapped");
        }
        // A wrapper starts the step afresh, so that all its earlier iterates are the same point.
        return wrapped != null ? wrapped : Combination.of(new Atom(name, Math.max(lag, 1)));
    }

    private static Object binary(Node node, Object left, Object right) {
        String operator = node.text();
        if (operator.equals("+") || operator.equals("-")) {
            BigFraction sign = operator.equals("+") ? ONE : ONE.negate();
            if (left instanceof Combination a && right instanceof Combination b) {
                return a.plus(sign, b);
            } else if (left instanceof BigFraction a && right instanceof BigFraction b) {
                return a.add(sign.multiply(b));
            }
        } else if (operator.equals("*") && left instanceof BigFraction factor) {
            return scaled(factor, right);
        } else if (right instanceof BigFraction b) {
            if (operator.equals("*") || (operator.equals("/") && !b.isZero())) {
                return scaled(operator.equals("*") ? b : b.reciprocal(), left);
            } else if (operator.equals("^")
                    && left instanceof BigFraction a
                    && b.isInteger()
                    && b.abs().doubleValue() <= LARGEST_POWER
                    && (!a.isZero() || b.signum() > 0)) {
                return a.pow(b.intValue());
            }
        }
        throw new NotCovered(node, "this " + operator + " is not linear in the vectors with rational coefficients");
    }

    private Object call(Node node, Map<String, Object> arguments) {
        Line function = steps.lines()
                .filter(line -> line.definesFunction() && line.name().equals(node.text()))
                .findFirst()
                .orElse(null);
        if (function != null) {
            Map<String, Object> bound = new HashMap<>();
            IntStream.range(0, node.parts().size())
                    .forEach(i -> bound.put(function.target().part(i).text(), value(node.part(i), arguments)));
            return value(function.value(), bound);
        }
        return switch (node.text()) {
            case "F" -> {
                Combination point = vector(node.part(0), arguments);
                requireRest(point, node);
                yield result(new Called(point, null)).times(lipschitz);
            }
            case "J" ->
                resolvent(
                        node,
                        vector(node.part(0), arguments),
                        number(node.part(1), arguments).multiply(lipschitz));
            case "P" -> {
                // A projection is the resolvent of a normal cone at every step size, so take the one that fits.
                Combination argument = vector(node.part(0), arguments);
                yield resolvent(node, argument, argument.total(this::isValueOfF).negate());
            }
            case "min", "max" ->
                node.parts().stream()
                        .map(part -> number(part, arguments))
                        .reduce(
                                node.text().equals("min")
                                        ? BinaryOperator.<BigFraction>minBy(Comparator.naturalOrder())
                                        : BinaryOperator.<BigFraction>maxBy(Comparator.naturalOrder()))
                        .orElseThrow();
            case "norm", "dot" ->
                throw new NotCovered(node, "a coefficient depends on the iterates, through " + node.text());
            default ->
                throw new NotCovered(node, node.text() + " gives no rational constant and no linear combination");
        };
    }

    private Combination resolvent(Node node, Combination argument, BigFraction step) {
        boolean hasF = steps.uses("F");
        if (step.signum() <= 0
                || !argument.total(atom -> !isValueOfF(atom)).equals(ONE)
                || (hasF && !argument.total(this::isValueOfF).add(step).isZero())) {
            throw new NotCovered(
                    node,
                    "a solution s is not a fixed point of this call, which must come to J(s - λF(s), λ) with λ > 0 when the iterates stand at s");
        }
        return result(new Called(argument, step));
    }

    private Combination result(Called call) {
        if (!calls.contains(call)) {
            calls.add(call);
        }
        return Combination.of(new Atom("", calls.indexOf(call)));
    }
}
