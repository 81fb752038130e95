package io.resolvent.bench.posing;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Names;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Sets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the SET syntax of the command line. */
final class SetParser {
    private static final List<String> NAMES =
            List.of("nonnegative", "box", "ball", "l1-ball", "simplex", "point", "polyhedron");
    private static final Pattern NUMBER =
            Pattern.compile("(?i)[-+]?((\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?|inf|infinity)");

    private SetParser() {}

    static ConvexSet parse(String text, int dimension, Inputs inputs) {
        String[] parts = text.split(":", 2);
        String[] arguments = parts.length == 1 ? new String[0] : parts[1].split(",", -1);
        Require.that(NAMES.contains(parts[0]), Names.unknown("set", parts[0], NAMES));
        return switch (parts[0] + "/" + arguments.length) {
            case "nonnegative/0" -> Sets.nonNegative();
            case "simplex/0" -> Sets.simplex();
            case "simplex/1" -> Sets.simplex(number(arguments[0]));
            case "box/2" -> Sets.box(bound(arguments[0], dimension, inputs), bound(arguments[1], dimension, inputs));
            case "ball/1" -> Sets.ball(number(arguments[0]));
            case "ball/2" -> Sets.ball(number(arguments[0]), inputs.vector(Path.of(arguments[1]), dimension));
            case "l1-ball/1" -> Sets.l1Ball(number(arguments[0]));
            case "point/1" -> Sets.point(inputs.vector(Path.of(arguments[0]), dimension));
            case "polyhedron/2" -> polyhedron(Path.of(arguments[0]), Path.of(arguments[1]), dimension, inputs);
            default ->
                throw new WrongInput(
                        InputException.quote(text)
                                + " is not one of nonnegative, box:LOW,HIGH, ball:RADIUS[,CENTRE-FILE], l1-ball:RADIUS, simplex[:TOTAL], point:FILE, polyhedron:MATRIX-FILE,VECTOR-FILE");
        };
    }

    private static ConvexSet polyhedron(Path matrix, Path vector, int dimension, Inputs inputs) {
        Matrix q = inputs.matrix(matrix);
        if (q.columns() != dimension) {
            throw new InputException(
                    matrix,
                    "shapes do not agree: it has " + q.columns() + " columns, where " + dimension + " are needed");
        }
        return Sets.polyhedron(q, inputs.vector(vector, q.rows()));
    }

    private static double[] bound(String text, int dimension, Inputs inputs) {
        if (!NUMBER.matcher(text.strip()).matches()) {
            return inputs.bounds(Path.of(text), dimension);
        }
        double[] bound = new double[dimension];
        Arrays.fill(bound, number(text));
        return bound;
    }

    private static double number(String text) {
        Require.that(NUMBER.matcher(text.strip()).matches(), InputException.quote(text) + " is not a number");
        return Double.parseDouble(text.replaceAll("(?i)inf(inity)?", "Infinity"));
    }
}
