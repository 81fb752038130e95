package io.resolvent.bench.formula.code;

import io.resolvent.bench.formula.code.Value.Array;
import io.resolvent.bench.formula.code.Value.Condition;
import io.resolvent.bench.formula.code.Value.Mat;
import io.resolvent.bench.formula.code.Value.Num;
import io.resolvent.bench.formula.code.Value.Vec;
import io.resolvent.bench.formula.syntax.Line;
import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.bench.formula.syntax.Node.Kind;
import io.resolvent.linear.Matrix;
import io.resolvent.method.Sequence;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the lines that define a problem of one size, and writes their code. Square brackets give an entry, from 1 to n. */
public final class Definition {
    /** The functions from a to b, in which a problem's unknown is a function at n midpoints. */
    public record Space(double from, double to) {}

    /** Where a name's value is kept. A number has no rows, and a vector no columns. */
    private record Datum(
            int slot, int rows, int columns, @Nullable Num constant) {}

    private final Writer writer;
    private final Supplier<Routines> programs;

    public Definition(List<Line> lines, int n, @Nullable Space space) {
        writer = new Writer(n, space);
        writer.write(lines);
        programs = writer.code.finish();
    }

    /** The value of one expression, which is a vector or the same for each entry, or else gives entry i. */
    public static double[] point(Node expression, int n, @Nullable Space space, Random random) {
        Node index = new Node(Kind.NAME, "i", List.of(), expression.place());
        Node value = !expression.mentions("i")
                ? expression
                : new Node(
                        Kind.ENTRIES,
                        "",
                        List.of(
                                index,
                                expression.replacing(node -> node.kind() == Kind.INDEX
                                        ? node
                                        : node.is(Kind.NAME, "t")
                                                ? new Node(Kind.INDEX, "", List.of(node, index), node.place())
                                                : null)),
                        expression.place());
        Definition definition = new Definition(
                List.of(new Line(new Node(Kind.NAME, "start", List.of(), expression.place()), value, null)), n, space);
        return definition.vector(definition.draw(random), "start");
    }

    /** An expression in k alone, as a sequence. */
    public static Sequence sequence(Node expression) {
        if (expression.mentions("n")) {
            throw expression.fault("the iteration is called k here, not n");
        }
        Writer writer = new Writer(1, null);
        writer.code.routine("step", () -> writer.aside(Map.of("k", Code.NUMBER), () -> writer.number(expression)));
        Routines program = writer.code.finish().get();
        double[] nothing = {};
        return k -> program.step(k, nothing, nothing);
    }

    /** An instance, whose data are drawn now. */
    public Routines draw(Random random) {
        Routines program = programs.get();
        program.random = random;
        program.start(0, new double[0], new double[0]);
        return program;
    }

    public boolean has(String name) {
        return writer.data.containsKey(name) || writer.functions.containsKey(name);
    }

    public boolean isMatrix(String name) {
        return writer.data.containsKey(name) && datum(name).columns > 0;
    }

    private Datum datum(String name) {
        return Objects.requireNonNull(writer.data.get(name));
    }

    public double number(Routines instance, String name) {
        return instance.numbers[datum(name).slot];
    }

    /** Empty if it is not defined. */
    public double[] vector(Routines instance, String name) {
        return has(name) ? instance.vectors[datum(name).slot].clone() : new double[0];
    }

    public Matrix matrix(Routines instance, String name) {
        return Matrix.rowMajor(datum(name).rows, datum(name).columns, vector(instance, name));
    }

    private static final class Writer extends Expressions {
        private static final Set<String> POINTS = Set.of("start", "previous", "solution");

        final Map<String, Datum> data = new LinkedHashMap<>();
        private final @Nullable Space space;
        private boolean isInStart;

        /** The local variable of each index that runs over the entries, by the number that stands for it. */
        private final Map<Value, Integer> indices = new HashMap<>();

        /** How far from both ends the running index is known to be. */
        private int margin;

        Writer(int n, @Nullable Space space) {
            super(n, space == null ? 1 : (space.to - space.from) / n);
            this.space = space;
        }

        void write(List<Line> lines) {
            isInStart = true;
            code.routine("start", () -> {
                if (space != null) {
                    Num h = Num.of((space.to - space.from) / n);
                    keep("h", h);
                    keep(
                            "t",
                            Algebra.entrywise(
                                    n,
                                    index -> code.compute(
                                            "+",
                                            Num.of(space.from),
                                            code.compute(
                                                    "*",
                                                    h,
                                                    code.compute(
                                                            "-",
                                                            code.numberFrom("ordinal", new Code.Index(index, 0)),
                                                            Num.of(0.5))))));
                }
                lines.forEach(this::write);
                return Num.ZERO;
            });
            isInStart = false;
            operator("step", "F", "F(x)", n);
            operator(
                    "resolve",
                    functions.containsKey("J") ? "J" : "P",
                    functions.containsKey("J") ? "J(v, s)" : "P(v)",
                    n);
            if (data.containsKey("T") && data.get("T").columns > 0) {
                operator("projectImage", "PQ", "PQ(v)", data.get("T").rows);
            }
        }

        private void write(Line line) {
            if (line.definesFunction()) {
                if (POINTS.contains(line.name()) || line.name().equals("L")) {
                    throw line.target()
                            .fault(
                                    line.name()
                                            + " is no function; give it entry by entry, as in start[i] = ..., or in terms of t");
                }
                define(line);
                return;
            }
            Node source = line.value();
            Value value = value(source);
            if (line.name().equals("T") && value instanceof Mat m && m.columns() != n) {
                throw line.target().fault("T must be a matrix of n columns");
            }
            if (line.name().equals("n")
                    || value instanceof Condition
                    || List.of("F", "J", "P", "PQ").contains(line.name())) {
                throw line.target()
                        .fault(
                                line.name().equals("n")
                                        ? "n is the size, which sizes gives"
                                        : value instanceof Condition
                                                ? "a name cannot hold a condition"
                                                : "write it as a function, as in " + line.name() + "(x) = ...");
            }
            keep(
                    line.name(),
                    POINTS.contains(line.name())
                            ? spread(value, n, source)
                            : line.name().equals("L") ? as(Num.class, value, source, "a number") : value);
        }

        private void keep(String name, Value value) {
            if (value instanceof Num number) {
                data.put(name, new Datum(code.slot(0), 0, 0, number.isKnown() ? number : null));
                code.call("setNumber", data.get(name).slot, number);
                return;
            }
            Vec entries = value instanceof Mat m ? m.entries().get() : (Vec) value;
            int slot = code.slot(entries.size());
            algebra.into(code.array(slot, "#" + slot), entries);
            data.put(
                    name,
                    value instanceof Mat m
                            ? new Datum(slot, m.rows(), m.columns(), null)
                            : new Datum(slot, entries.size(), 0, null));
        }

        private void operator(String routine, String name, String form, int size) {
            Line function = functions.get(name);
            if (function == null) {
                return;
            }
            requireArguments(function.target(), name.equals("J") ? 2 : 1, form);
            known = new HashMap<>();
            code.routine(routine, () -> {
                Vec point = algebra.of(new Array(Code.IN, size, "#argument"));
                // A resolvent may be asked to overwrite its argument, which is why both have one name.
                Array out = new Array(Code.OUT, size, name.equals("F") ? "#result" : "#argument");
                if (name.equals("F")
                        && function.value().kind() == Kind.ENTRIES
                        && function.value().parts().size() == 2) {
                    aside(Map.of(function.target().part(0).text(), point), () -> entries(function.value(), out));
                } else {
                    algebra.into(
                            out,
                            spread(
                                    apply(function, name.equals("J") ? List.of(point, Code.NUMBER) : List.of(point)),
                                    size,
                                    function.value()));
                }
                return Num.ZERO;
            });
        }

        @Override
        @Nullable
        Value name(Node node) {
            Datum datum = data.get(node.text());
            if (datum == null || datum.constant != null) {
                return datum == null ? null : datum.constant;
            }
            return once("#" + datum, () -> {
                if (datum.rows == 0) {
                    return code.number(datum.slot);
                }
                Array array = code.array(datum.slot, "#" + datum.slot);
                return datum.columns == 0 ? algebra.of(array) : algebra.matrix(datum.rows, array);
            });
        }

        @Override
        Value indexed(Node node) {
            if (node.kind() == Kind.ENTRIES) {
                if (node.parts().size() > 3) {
                    throw node.fault("an entry has one index or two");
                }
                return node.parts().size() == 2
                        ? algebra.of(entries(node, code.scratch(n)))
                        : algebra.matrix(n, entries(node, code.scratch(Algebra.size(n, n))));
            }
            Value whole = value(node.part(0));
            if (whole instanceof Mat m && node.parts().size() == 3) {
                return code.numberFrom(
                        "at",
                        algebra.whole(m.entries().get()),
                        m.columns(),
                        number(node.part(1)),
                        number(node.part(2)));
            }
            if (!(whole instanceof Vec vector) || node.parts().size() != 2) {
                throw node.fault("a vector takes one index and a matrix two, and this is " + whole.kind() + " with "
                        + (node.parts().size() - 1));
            }
            Array array = algebra.whole(vector);
            for (Map.Entry<String, Value> name : bound.entrySet()) {
                OptionalInt offset = node.part(1).offsetFrom(name.getKey());
                if (offset.isPresent() && indices.containsKey(name.getValue())) {
                    boolean isInside =
                            array.size() == n && Math.abs(offset.getAsInt()) <= (indices.size() == 1 ? margin : 0);
                    return code.numberFrom(
                            isInside ? "inside" : "at",
                            array,
                            new Code.Index(indices.get(name.getValue()), offset.getAsInt()));
                }
            }
            return code.numberFrom("at", array, 1, number(node.part(1)), Num.ONE);
        }

        /** Fills an array entry by entry. Away from the ends no index can fall outside, and that loop is written without the tests. */
        private Array entries(Node node, Array out) {
            if (!indices.isEmpty()) {
                throw node.fault(
                        "what is given entry by entry cannot be computed within another entry; give it a line of its own");
            }
            List<String> names = node.parts().subList(0, node.parts().size() - 1).stream()
                    .map(Node::text)
                    .toList();
            Node entry = node.part(names.size());
            return aside(bound, () -> {
                hoist(entry, names);
                int reach = names.size() > 1
                        ? 0
                        : Math.min(
                                n / 2,
                                entry.all()
                                        .filter(part -> part.kind() == Kind.INDEX)
                                        .mapToInt(part -> Math.abs(part.part(1)
                                                .offsetFrom(names.get(0))
                                                .orElse(0)))
                                        .max()
                                        .orElse(0));
                for (int[] stretch : new int[][] {{0, reach, 0}, {reach, n - reach, reach}, {n - reach, n, 0}}) {
                    margin = stretch[2];
                    if (stretch[0] < stretch[1]) {
                        over(names.get(0), stretch[0], stretch[1], row -> {
                            if (names.size() == 1) {
                                code.store(out, row, number(entry));
                            } else {
                                over(
                                        names.get(1),
                                        0,
                                        n,
                                        column -> code.call("setEntry", out, n, row, column, number(entry)));
                            }
                        });
                    }
                }
                return out;
            });
        }

        private void over(String name, int from, int to, Consumer<Code.Index> body) {
            code.loop(from, to, local -> {
                Code.Index index = new Code.Index(local, 0);
                Map<String, Value> names = new HashMap<>(bound);
                names.put(name, code.numberFrom("ordinal", index));
                indices.put(names.get(name), local);
                aside(names, () -> {
                    body.accept(index);
                    return index;
                });
                indices.remove(names.get(name));
            });
        }

        /** Computes beforehand what does not depend on the entry, such as a norm. */
        private void hoist(Node node, List<String> names) {
            if (names.stream().anyMatch(node::mentions)) {
                node.parts().forEach(part -> hoist(part, names));
            } else if (node.kind() != Kind.NUMBER) {
                Value value = value(node);
                known.put(new Hoisted(node), value instanceof Vec vector ? algebra.of(algebra.whole(vector)) : value);
            }
        }

        @Override
        @Nullable
        Value call(Node node) {
            if (!List.of("uniform", "normal").contains(node.text())) {
                return null;
            }
            if (!isInStart) {
                throw node.fault("an operator cannot draw random numbers; give them a line of their own");
            }
            Functions sized = new Functions(this, 1);
            return node.text().equals("normal")
                    ? sized.ofSize(node, 0, size -> algebra.filled(size, "normal"))
                    : sized.ofSize(
                            node,
                            2,
                            size -> algebra.filled(size, "uniform", number(node.part(0)), number(node.part(1))));
        }

        @Override
        Stream<String> names() {
            return Stream.concat(data.keySet().stream(), Stream.of("uniform", "normal"));
        }
    }
}
