package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.operator.Resolvent;
import java.util.Arrays;
import java.util.List;

/** F = 0. Its rows are those of x − J(x), since F has no terms to judge them by. */
public final class ZeroModel extends OperatorModel {
    private final double[] move;

    public ZeroModel(Resolvent resolvent, double[] defaultStart) {
        super(resolvent, (x, out) -> Arrays.fill(out, 0), defaultStart);
        move = new double[defaultStart.length];
    }

    @Override
    protected double[] rowValues(double[] x, double[] fx) {
        backward(1, x, move);
        KERNELS.addScaled(-1, x, move);
        return move;
    }

    @Override
    void rowResiduals(double[] x, double[] fx, List<Block> parts, double[] sizes, double[] out) {
        rowValues(x, fx);
        parts.get(0).widen(x, sizes);
        for (int i = 0; i < x.length; i++) {
            out[i] = Math.abs(move[i]);
        }
    }

    /** The rows are defined everywhere. */
    @Override
    public void confine(double[] x) {}
}
