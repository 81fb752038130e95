package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.operator.Resolvent;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * A model certified by the natural residual ‖x − J(x − F(x)/L)‖, relative to its value at the default start. It is not
 * relative to ‖x‖: iterates that run away from a problem with no solution would then pass.
 */
public abstract class ResidualModel extends Model {
    private static final double EPSILON = Math.ulp(1.0);

    private final double[] work;
    private double step = 1;
    private double scale;

    protected ResidualModel(int dimension, Resolvent resolvent) {
        super(dimension, resolvent);
        work = new double[dimension];
    }

    protected double residual(double[] x, double[] fx) {
        KERNELS.mix(1, x, -step, fx, work);
        backward(step, work, work);
        KERNELS.addScaled(-1, x, work);
        return KERNELS.norm(work);
    }

    @Override
    public void calibrate(double[] start, DoubleSupplier lipschitz) {
        step = 1 / lipschitz.getAsDouble();
        double[] value = new double[dimension()];
        double[] reference = defaultStart();
        backward(step, reference, reference);
        forward(reference, value);
        // The floor serves a reference that is itself a solution, to rounding.
        scale = Math.max(residual(reference, value), 1e-6 * KERNELS.norm(reference));
        if (!Arrays.equals(start, defaultStart())) {
            // The caller's start may only make the test stricter, unless the reference is of no use.
            forward(start, value);
            double atStart = Math.max(residual(start, value), KERNELS.norm(start));
            if (!(scale > 0 && scale < Double.POSITIVE_INFINITY) || (atStart > 0 && atStart < scale)) {
                scale = atStart;
            }
        }
    }

    @Override
    public final double certificate(double[] x, double[] fx) {
        // A residual below the rounding of x cannot be seen, so it is not claimed.
        double residual = residual(x, fx) + EPSILON * KERNELS.norm(x);
        return residual == 0 ? 0 : Double.isFinite(scale) ? residual / scale : Double.NaN;
    }
}
