package io.resolvent.program.internal;

import io.resolvent.operator.Resolvent;
import io.resolvent.operator.internal.Piece;
import io.resolvent.operator.internal.Pieces;
import java.util.Arrays;
import java.util.List;

/** The resolvent of a piece for each entry. */
record Entrywise(Piece[] entries) implements Resolvent, Pieces.Source {
    @Override
    public void apply(double step, double[] x, double[] out) {
        for (int i = 0; i < entries.length; i++) {
            out[i] = entries[i].resolve(step, x[i]);
        }
    }

    @Override
    public Pieces pieces(int length) {
        return new Pieces(Arrays.asList(entries), List.of());
    }
}
