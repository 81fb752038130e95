package io.resolvent.auto.internal;

import io.resolvent.operator.internal.Piece;
import io.resolvent.operator.internal.Pieces;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Model;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** The problem in the unknowns u = x/d, with the operator d·F(du), which is monotone as F is. */
final class Units {
    private final Oracle oracle;
    private final Model model;
    private final double[] d;
    private final double[] x;
    private final Piece[] pieces;

    /** With no d, the problem is left as it is; otherwise A must act on each entry alone. */
    Units(Oracle oracle, Model model, double[] d) {
        this.oracle = oracle;
        this.model = model;
        this.d = d;
        x = new double[d.length];
        Pieces own = d.length == 0 ? null : Pieces.of(model.definition(), d.length);
        pieces = new Piece[d.length];
        Arrays.setAll(pieces, i -> Objects.requireNonNull(own).entries().get(i).moved(1 / d[i], 0, d[i], 0));
    }

    double[] fromModel(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> d.length == 0 ? point[i] : point[i] / d[i])
                .toArray();
    }

    /** The array is valid until the next call. */
    double[] toModel(double[] u) {
        for (int i = 0; i < d.length; i++) {
            x[i] = u[i] * d[i];
        }
        return d.length == 0 ? u : x;
    }

    void forward(double[] u, double[] out) {
        oracle.forward(toModel(u), out);
        for (int i = 0; i < d.length; i++) {
            out[i] *= d[i];
        }
    }

    void backward(double step, double[] u) {
        if (d.length == 0) {
            oracle.backward(step, u, u);
        }
        for (int i = 0; i < d.length; i++) {
            u[i] = pieces[i].resolve(step, u[i]);
        }
    }

    void confine(double[] u) {
        if (d.length == 0) {
            model.confine(u);
        }
        for (int i = 0; i < d.length; i++) {
            u[i] = pieces[i].confine(u[i]);
        }
    }
}
