package io.resolvent.problem.internal.general;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Affine;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.certificate.Block;
import java.util.Arrays;
import java.util.List;

/** F = 0. Its rows are those of x − J(x), since F has no terms to judge them by. */
public final class ZeroModel extends OperatorModel implements Affine.Zero {
    private final double[] move;

    public ZeroModel(Resolvent resolvent, double[] defaultStart) {
        super(resolvent, (x, out) -> Arrays.fill(out, 0), defaultStart);
        move = new double[defaultStart.length];
    }

    @Override
    protected double[] rowValues(Evaluation at) {
        backward(1, at.point, move);
        KERNELS.addScaled(-1, at.point, move);
        return move;
    }

    @Override
    protected void rowResiduals(Evaluation at, List<Block> blocks, double[] sizes, double[] out) {
        double[] values = rowValues(at);
        blocks.get(0).widen(at.point, sizes);
        Arrays.setAll(out, i -> Math.abs(values[i]));
    }

    /** The rows are defined everywhere. */
    @Override
    public void confine(double[] x) {}
}
