package io.resolvent.bench.formula;

import io.resolvent.bench.formula.code.Run;
import io.resolvent.bench.formula.code.Shape;
import io.resolvent.bench.formula.code.Steps;
import io.resolvent.bench.formula.syntax.Line;
import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.bench.formula.syntax.Node.Kind;
import io.resolvent.bench.formula.syntax.Parser;
import io.resolvent.bench.formula.syntax.Place;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import io.resolvent.problem.Problem;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An algorithm as a paper's box gives it, with keys for its parameters. */
public final class Algorithm {
    /** An algorithm is checked on a split problem of these sizes, where all that it may use is on offer. */
    private static final int CHECKED_SIZE = 7;

    private static final int CHECKED_IMAGE_SIZE = 11;

    /** A search for parameters meets settings by the hundred, and each has a class of its own. */
    private static final int MOST_KEPT = 64;

    /**
     * An algorithm as it was written, which is how a study stores it.
     *
     * @param parameters the default of each
     * @param inertia the parameters that are 0 in the twin
     * @param ranges what {@code tune} may search, by parameter
     */
    public record Text(
            String name,
            Map<String, String> parameters,
            List<String> inertia,
            Map<String, String> ranges,
            int first,
            String start,
            String step,
            String answer) {
        /** As a file of formulas holds it. */
        public String toml() {
            Function<Map<String, String>, String> table = values -> values.entrySet().stream()
                    .map(key -> key.getKey() + " = "
                            + (key.getValue().matches("\\d+(\\.\\d+)?") ? key.getValue() : '"' + key.getValue() + '"'))
                    .collect(Collectors.joining(", ", "{ ", " }"));
            return "[algorithm." + name + "]\n" + (first == 1 ? "" : "first = " + first + "\n")
                    + (parameters.isEmpty() ? "" : "parameters = " + table.apply(parameters) + "\n")
                    + (inertia.isEmpty() ? "" : "inertia = " + Json.line(inertia) + "\n")
                    + (ranges.isEmpty() ? "" : "ranges = " + table.apply(ranges) + "\n")
                    + (start.isBlank() ? "" : "start = '''\n" + start.strip() + "\n'''\n") + "step = '''\n"
                    + step.strip() + "\n'''\n"
                    + (answer.isEmpty() ? "" : "answer = \"" + answer + "\"\n");
        }

        public Text named(String other) {
            return new Text(other, parameters, inertia, ranges, first, start, step, answer);
        }
    }

    public final Text text;
    private final Steps usual;
    private final Map<List<Object>, Run.Compiled> compiled = new ConcurrentHashMap<>();

    /** Parses it. For each key of its table, the locators say where the lines of that key stand. */
    public Algorithm(Text text, Function<String, Function<String, Place>> locators) {
        this.text = text;
        Map<String, Node> parameters = new LinkedHashMap<>();
        text.parameters.forEach(
                (name, value) -> parameters.put(name, Parser.expression(value, locators.apply("parameters"))));
        usual = new Steps(
                parameters,
                text.first,
                Parser.lines(text.start, locators.apply("start"), false),
                Parser.lines(text.step, locators.apply("step"), false),
                text.answer.isEmpty() ? null : Parser.expression(text.answer, locators.apply("answer")));
        Require.that(!usual.step().isEmpty(), "it needs a step, with lines that set x[k+1]");
    }

    /** Checks all of it, so that no fault waits for a run. */
    public Algorithm checked() {
        check(usual, null);
        Stream<Node> read = Stream.of(
                        usual.lines().flatMap(Line::expressions),
                        usual.parameters().values().stream(),
                        Stream.ofNullable(usual.answer()))
                .flatMap(nodes -> nodes);
        Set<String> used = read.flatMap(Node::all).map(Node::text).collect(Collectors.toSet());
        usual.parameters().forEach((name, value) -> {
            if (!used.contains(name)) {
                throw value.fault("no line uses the parameter " + name + ", so it could not act");
            }
        });
        return this;
    }

    /** A vector that is written out tells the only size that the algorithm can have. */
    static void check(Steps steps, @Nullable Node probe) {
        int size = Stream.concat(steps.lines().flatMap(Line::expressions), Stream.ofNullable(probe))
                .flatMap(Node::all)
                .filter(node -> node.kind() == Kind.LIST && node.part(0).kind() != Kind.LIST)
                .mapToInt(node -> node.parts().size())
                .findFirst()
                .orElse(CHECKED_SIZE);
        try {
            var unused = new Run.Compiled(steps, new Shape(size, CHECKED_IMAGE_SIZE, 1, true), probe, true);
        } catch (WrongInput fault) {
            if (!steps.uses("T")) {
                throw fault;
            }
            // It may be meant for a square T.
            var unused = new Run.Compiled(steps, new Shape(size, size, 1, true), probe, true);
        }
    }

    /** With the given values in place of the defaults. */
    public Steps steps(Map<String, String> given) {
        Map<String, Node> parameters = new LinkedHashMap<>(usual.parameters());
        given.forEach((name, value) -> parameters.computeIfPresent(
                name, (same, own) -> value.equals(text.parameters.get(name)) ? own : Parser.expression(value)));
        return new Steps(parameters, usual.first(), usual.start(), usual.step(), usual.answer());
    }

    /** The method at a setting, which is checked now. The theorem tells where it is known to converge. */
    public FormulaMethod at(Map<String, String> given, Predicate<Problem> theorem) {
        Map<String, String> all = new LinkedHashMap<>(text.parameters);
        all.putAll(given);
        if (!all.equals(text.parameters)) {
            check(steps(all), null);
        }
        return new FormulaMethod(this, all, theorem);
    }

    Run.Compiled compiled(Map<String, String> setting, Shape shape) {
        if (compiled.size() > MOST_KEPT) {
            compiled.clear();
        }
        return compiled.computeIfAbsent(
                List.of(setting, shape), absent -> new Run.Compiled(steps(setting), shape, null, false));
    }

    /** Whether, without its inertia, a step depends on no vector but x[k]. Only such a step can take a wrapper. */
    public boolean isMap() {
        Set<String> vectors = usual.vectors();
        Set<String> setSoFar = new HashSet<>(Set.of(Steps.ITERATE));
        Set<String> setInSteps =
                usual.step().stream().flatMap(Line::all).map(Line::name).collect(Collectors.toSet());
        for (Line line : usual.step().stream().flatMap(Line::all).toList()) {
            Stream<Node> reads = (line.search() == null ? line.expressions() : Stream.of(line.value()))
                    .map(node ->
                            node.replacing(part -> !text.inertia.isEmpty() && isLastMove(part) ? part.part(0) : null))
                    .flatMap(Node::all);
            if (reads.anyMatch(node -> vectors.contains(node.variable())
                    && setInSteps.contains(node.variable())
                    && (Steps.offset(node).orElse(0) < 0 || !setSoFar.contains(node.variable())))) {
                return false;
            }
            setSoFar.add(line.name());
        }
        return true;
    }

    /** Whether it is x[k] − x[k−1], or an earlier such move. */
    private static boolean isLastMove(Node node) {
        return node.is(Kind.BINARY, "-")
                && node.parts().stream()
                        .allMatch(part -> part.variable().equals(Steps.ITERATE)
                                && Steps.offset(part).orElse(1) <= 0);
    }
}
