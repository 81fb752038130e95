package io.resolvent.bench.formula.code;

import io.resolvent.bench.formula.code.Value.Mat;
import io.resolvent.bench.formula.code.Value.Num;
import io.resolvent.bench.formula.code.Value.Vec;
import io.resolvent.bench.formula.syntax.Node;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The functions that every formula has.
 *
 * @param weight that of an entry in a dot product, which is 1 outside a space of functions
 */
record Functions(Expressions in, double weight) {
    static final Set<String> NAMES = Stream.concat(
                    Arithmetic.FUNCTIONS.stream(),
                    Stream.of("min", "max", "norm", "dot", "sum", "box", "ball", "halfspace", "ones", "zeros"))
            .collect(Collectors.toCollection(TreeSet::new));

    Value call(Node node) {
        String name = node.text();
        switch (name) {
            case "min", "max" -> {
                if (node.parts().size() < 2) {
                    throw node.fault(name + " takes two arguments or more, and compares them entry by entry");
                }
                return node.parts().stream()
                        .map(in::value)
                        .reduce((a, b) -> in.entrywise(name, a, b, node))
                        .orElseThrow();
            }
            case "ones", "zeros" -> {
                Num level = name.equals("ones") ? Num.ONE : Num.ZERO;
                return ofSize(node, 0, size -> Algebra.entrywise(size, index -> level));
            }
            case "box", "ball", "halfspace" -> {
                Expressions.requireArguments(
                        node,
                        3,
                        name
                                + (name.equals("box")
                                        ? "(v, low, high)"
                                        : name.equals("ball") ? "(v, centre, radius)" : "(v, a, p)"));
                Vec point = stored(in.vector(node.part(0)));
                return name.equals("box")
                        ? box(point, node)
                        : name.equals("ball") ? ball(point, node) : halfspace(point, node);
            }
            case "dot" -> {
                Expressions.requireArguments(node, 2, "dot(a, b)");
                Vec first = in.vector(node.part(0));
                return dot(first, in.sized(in.vector(node.part(1)), first.size(), node.part(1)));
            }
            default -> Expressions.requireArguments(node, 1, name + "(a)");
        }
        Value argument = in.value(node.part(0));
        if (name.equals("sum")) {
            Vec vector = Expressions.as(Vec.class, argument, node.part(0), "a vector");
            return in.algebra.dot(vector, in.spread(Num.ONE, vector.size(), node));
        }
        if (name.equals("norm") && argument instanceof Mat m) {
            return in.code.numberFrom("matrixNorm", in.algebra.whole(m.entries().get()), m.rows());
        }
        return name.equals("norm") && argument instanceof Vec vector
                ? norm(vector)
                : in.entrywise(name.equals("norm") ? "abs" : name, argument, Num.ZERO, node);
    }

    /** A vector or a matrix, whose size or two sizes are a call's last arguments. */
    Value ofSize(Node call, int others, IntFunction<Vec> entries) {
        int[] sizes = call.parts().stream()
                .skip(others)
                .mapToInt(argument -> {
                    Num size = in.number(argument);
                    if (!size.isKnown() || size.constant() < 1 || size.constant() != (int) size.constant()) {
                        throw argument.fault(
                                "expected a size: a whole number of 1 or more, which depends on nothing but n");
                    }
                    return (int) size.constant();
                })
                .toArray();
        if (sizes.length < 1 || sizes.length > 2) {
            throw call.fault(call.text() + " ends in one size for a vector, or two for a matrix");
        }
        return sizes.length == 1
                ? entries.apply(sizes[0])
                : in.algebra.matrix(sizes[0], in.algebra.whole(entries.apply(Algebra.size(sizes[0], sizes[1]))));
    }

    private Vec stored(Vec vector) {
        return in.algebra.of(in.algebra.whole(vector));
    }

    private Num dot(Vec a, Vec b) {
        String name = Algebra.name(a).isEmpty() || Algebra.name(b).isEmpty()
                ? ""
                : "dot(" + Algebra.name(a) + ", " + Algebra.name(b) + ")";
        return (Num) in.once(name, () -> in.code.compute("*", Num.of(weight), in.algebra.dot(a, b)));
    }

    private Num norm(Vec vector) {
        return in.code.compute("sqrt", dot(vector, vector), Num.ZERO);
    }

    private Value box(Vec point, Node node) {
        Value low = in.value(node.part(1));
        Value high = in.value(node.part(2));
        return low instanceof Num && high instanceof Num
                ? in.algebra.filled(point.size(), "clamp", in.algebra.whole(point), low, high)
                : in.entrywise("min", in.entrywise("max", point, low, node), high, node);
    }

    private Vec argument(Node node, int index, int size) {
        return stored(in.spread(in.value(node.part(index)), size, node.part(index)));
    }

    private Value ball(Vec point, Node node) {
        Vec centre = argument(node, 1, point.size());
        Num radius = in.number(node.part(2));
        Vec away = in.algebra.plus(point, -1, centre);
        Num distance = norm(away);
        return in.choose(
                in.code.compute("<=", distance, radius),
                () -> point,
                () -> in.algebra.plus(centre, 1, in.algebra.scaled(in.code.compute("/", radius, distance), away)),
                node);
    }

    private Value halfspace(Vec point, Node node) {
        Vec normal = argument(node, 1, point.size());
        Num excess = dot(normal, in.algebra.plus(point, -1, argument(node, 2, point.size())));
        return in.choose(
                in.code.compute("<=", excess, Num.ZERO),
                () -> point,
                () -> in.algebra.plus(
                        point, -1, in.algebra.scaled(in.code.compute("/", excess, dot(normal, normal)), normal)),
                node);
    }
}
