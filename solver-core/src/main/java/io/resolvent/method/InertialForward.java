package io.resolvent.method;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Affine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * F at x + Σ βᵢΔ_{k−i}. An affine F is evaluated at the iterates and extrapolated instead: they are sparser, and the
 * stopping test needs F there anyway.
 */
final class InertialForward {
    private final Oracle oracle;
    private final @Nullable History values;
    private final double[] point;
    private final double[] value;
    private boolean primed;

    InertialForward(Oracle oracle, int depth) {
        this.oracle = oracle;
        int n = oracle.dimension();
        boolean affine = oracle.offer(Affine.class).isPresent();
        values = affine && depth > 0 ? new History(new double[n], new double[n], depth) : null;
        point = new double[values == null ? n : 0];
        value = new double[n];
    }

    double[] at(History x, double[] weights) {
        if (values == null) {
            oracle.forward(x.extrapolate(weights, point), value);
            return value;
        }
        oracle.forward(x.current(), values.next());
        if (!primed) {
            values.restartAt(atPrevious(oracle, x, values.next(), value));
            primed = true;
        }
        values.advance();
        return values.extrapolate(weights, value);
    }

    void restart() {
        primed = false;
    }

    /** F at the point before x, given F at x. Unless the caller gave two starts, those are one point and one evaluation. */
    static double[] atPrevious(Oracle oracle, History x, double[] atCurrent, double[] out) {
        if (Arrays.equals(x.back(1), x.current())) {
            return atCurrent;
        }
        oracle.forward(x.back(1), out);
        return out;
    }
}
