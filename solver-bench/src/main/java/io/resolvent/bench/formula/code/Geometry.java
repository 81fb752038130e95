package io.resolvent.bench.formula.code;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.bench.formula.code.Value.Mat;
import io.resolvent.bench.formula.code.Value.Num;
import io.resolvent.bench.formula.code.Value.Vec;
import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Lanczos;
import java.util.function.DoubleUnaryOperator;

/**
 * Writes the code of dot products, norms and projections.
 *
 * @param weight that of an entry in a dot product, which is 1 outside a space of functions
 */
record Geometry(Expressions in, double weight) {
    private static final DoubleUnaryOperator ROOT = Math::sqrt;

    Num dot(Vec a, Vec b) {
        String name = Algebra.name(a).isEmpty() || Algebra.name(b).isEmpty()
                ? ""
                : "dot(" + Algebra.name(a) + ", " + Algebra.name(b) + ")";
        return (Num) in.once(name, () -> in.code.compute(Operation.TIMES, Num.of(weight), in.algebra.dot(a, b)));
    }

    Num norm(Value value) {
        if (value instanceof Mat m) {
            return in.code.compute(
                    Geometry::largestSingularValue, in.algebra.whole(m.entries().get()), m.rows());
        }
        return value instanceof Vec vector
                ? in.code.compute(ROOT, dot(vector, vector))
                : in.code.compute(Math::abs, (Num) value);
    }

    private static double largestSingularValue(double[] entries, int rows) {
        return Double.isFinite(KERNELS.sumAbs(entries))
                ? Lanczos.exactly(Matrix.rowMajor(rows, entries.length / rows, entries))
                : Double.NaN;
    }

    private Vec stored(Vec vector) {
        return in.algebra.of(in.algebra.whole(vector));
    }

    Value box(Vec given, Value low, Value high, Node node) {
        Vec point = stored(given);
        if (low instanceof Num least && high instanceof Num most) {
            return in.algebra.filled(
                    point.size(), out -> in.code.calls.clamp(in.algebra.whole(point), least, most, out));
        }
        return in.entrywise(Operation.MIN, in.entrywise(Operation.MAX, point, low, node), high, node);
    }

    Value ball(Vec given, Vec middle, Num radius, Node node) {
        Vec point = stored(given);
        Vec centre = stored(middle);
        Vec away = in.algebra.plus(point, -1, centre);
        Num distance = norm(away);
        return in.choose(
                in.code.compute(Operation.AT_MOST, distance, radius),
                () -> point,
                () -> in.algebra.plus(
                        centre, 1, in.algebra.scaled(in.code.compute(Operation.DIVIDE, radius, distance), away)),
                node);
    }

    Value halfspace(Vec given, Vec outward, Vec onTheBorder, Node node) {
        Vec point = stored(given);
        Vec normal = stored(outward);
        Num excess = dot(normal, in.algebra.plus(point, -1, stored(onTheBorder)));
        return in.choose(
                in.code.compute(Operation.AT_MOST, excess, Num.ZERO),
                () -> point,
                () -> in.algebra.plus(
                        point,
                        -1,
                        in.algebra.scaled(in.code.compute(Operation.DIVIDE, excess, dot(normal, normal)), normal)),
                node);
    }
}
