package io.resolvent.bench.formula;

import io.resolvent.bench.formula.code.Steps;
import io.resolvent.bench.formula.syntax.Line;
import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.bench.formula.syntax.Node.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** Finds whether a step, with its inertia at 0, still depends on a vector from before x[k]. A wrapper would drop that. */
final class Memory {
    /** What is known of a value. */
    private enum Trait {
        ZERO,
        PRESENT,
        PAST
    }

    private final List<String> inertia;
    private final Set<String> vectors;
    private final Map<String, Line> functions = new HashMap<>();
    private final Map<String, Line> setters = new HashMap<>();
    private final Map<String, Trait> setSoFar = new HashMap<>();
    /** The numbers that one step hands to the next. */
    private final Set<String> carried = new HashSet<>();

    private Memory(Steps steps, List<String> inertia) {
        this.inertia = inertia;
        vectors = steps.vectors();
        steps.lines().filter(Line::definesFunction).forEach(line -> functions.put(line.name(), line));
        steps.step().stream()
                .flatMap(Line::all)
                .filter(line -> !line.definesFunction())
                .forEach(line -> setters.put(line.name(), line));
    }

    static boolean hasAny(Steps steps, List<String> inertia) {
        Memory memory = new Memory(steps, inertia);
        boolean searchesByIt = false;
        for (Line line : steps.step()) {
            line.all()
                    .filter(each -> !each.definesFunction())
                    .forEach(each -> memory.setSoFar.put(each.name(), memory.of(each.value(), Map.of())));
            searchesByIt |= line.search() != null
                    && line.expressions().anyMatch(node -> memory.of(node, Map.of()) == Trait.PAST);
        }
        boolean answersByIt = steps.answer() != null && memory.of(steps.answer(), Map.of()) == Trait.PAST;
        return searchesByIt
                || answersByIt
                || Stream.concat(Stream.of(Steps.ITERATE), memory.carried.stream())
                        .anyMatch(name -> memory.setSoFar.get(name) == Trait.PAST);
    }

    private Trait of(Node node, Map<String, Trait> arguments) {
        if (!node.variable().isEmpty()) {
            return arguments.containsKey(node.variable()) ? arguments.get(node.variable()) : ofName(node);
        }
        List<Trait> parts =
                node.parts().stream().map(part -> of(part, arguments)).toList();
        Line function = node.kind() == Kind.CALL ? functions.remove(node.text()) : null;
        if (function != null) {
            Map<String, Trait> bound = new HashMap<>();
            for (int i = 0; i < Math.min(parts.size(), function.target().parts().size()); i++) {
                bound.put(function.target().part(i).text(), parts.get(i));
            }
            Trait result = of(function.value(), bound);
            functions.put(node.text(), function);
            return result;
        }
        return isZero(node, parts) ? Trait.ZERO : parts.contains(Trait.PAST) ? Trait.PAST : Trait.PRESENT;
    }

    /** What a weight is capped by is taken not to be negative. */
    private static boolean isZero(Node node, List<Trait> parts) {
        if (node.kind() == Kind.NUMBER) {
            return Double.parseDouble(node.text()) == 0;
        }
        return switch (node.operator()) {
            case "*", "min" -> parts.contains(Trait.ZERO);
            case "/" -> parts.get(0) == Trait.ZERO;
            case "+", "-", "max", "abs", "sqrt", "if" ->
                parts.stream().skip(node.kind() == Kind.IF ? 1 : 0).allMatch(Trait.ZERO::equals);
            default -> false;
        };
    }

    private Trait ofName(Node node) {
        String name = node.variable();
        Line setter = setters.get(name);
        if (setter == null) {
            return inertia.contains(name) ? Trait.ZERO : Trait.PRESENT;
        }
        OptionalInt offset = Steps.offset(node);
        if (offset.isEmpty() || (name.equals(Steps.ITERATE) && offset.getAsInt() == 0)) {
            return Trait.PRESENT;
        }
        if (setSoFar.containsKey(name) && offset.equals(Steps.offset(setter.target()))) {
            return setSoFar.get(name);
        }
        if (vectors.contains(name)) {
            return Trait.PAST;
        }
        carried.add(name);
        return Trait.PRESENT;
    }
}
