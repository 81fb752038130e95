package io.resolvent.problem.internal;

import io.resolvent.operator.Resolvent;
import java.util.Arrays;

/** F = 0. */
public final class ZeroModel extends OperatorModel {
    public ZeroModel(Resolvent resolvent, double[] defaultStart) {
        super(resolvent, (x, out) -> Arrays.fill(out, 0), defaultStart);
    }
}
