package io.resolvent.problem.internal.certificate;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.PiecewiseForm;
import io.resolvent.problem.internal.StoppingTest;
import java.util.Arrays;
import java.util.List;

/** A model that a {@link ResidualCertificate} judges. It says what its residual and its rows are. */
public abstract class ResidualModel extends Model {
    /** The step of the natural residual: 1/L, once the certificate is made. */
    private double step = 1;

    private double lipschitzBound = Double.NaN;
    private final double[] work;

    protected ResidualModel(int dimension, Resolvent resolvent) {
        super(dimension, resolvent);
        work = new double[dimension];
    }

    /** Gives the certificate a cruder Lipschitz constant, for a method that needs none. It must come before the first step. */
    public final void certifyWith(double bound) {
        lipschitzBound = bound;
    }

    @Override
    public StoppingTest certificate(CachingOracle oracle) {
        step = 1 / (Double.isNaN(lipschitzBound) ? oracle.lipschitz() : lipschitzBound);
        return new ResidualCertificate(this, step, oracle.start(), oracle.testsExactly());
    }

    @Override
    public final boolean mayBeAnswer(double[] start) {
        System.arraycopy(start, 0, work, 0, work.length);
        confine(work);
        return super.mayBeAnswer(start) && Arrays.equals(start, work);
    }

    /** The natural residual ‖x − J(x − F(x)/L)‖. */
    protected double residual(Evaluation at) {
        KERNELS.mix(1, at.point, -step, at.value, work);
        backward(step, work, work);
        KERNELS.addScaled(-1, at.point, work);
        return KERNELS.norm(work);
    }

    /** The values of the rows, in an array that stays valid until the next call. */
    protected double[] rowValues(Evaluation at) {
        return at.value;
    }

    /** Their residuals. Where A couples rows, their sizes may be raised. */
    protected void rowResiduals(Evaluation at, List<Block> blocks, double[] sizes, double[] out) {
        blocks.forEach(block -> block.residuals(at.point, at.value, step, sizes, out));
    }

    /** The rows in groups that A does not couple. */
    protected List<Block> blocks() {
        return List.of(new Block(0, dimension(), definition(), this::backward));
    }

    /** Anything else that must be as small as the rows' residuals. */
    protected double furtherError(Evaluation at, double[] rowResiduals, double[] rowSizes) {
        return 0;
    }

    /** A unit for each unknown, in which the unknowns are of one size. */
    public double[] units() {
        return PiecewiseForm.unitsOf(null, dimension());
    }
}
