package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.operator.Resolvent;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A model certified by its residual, which must pass twice: row by row in the {@link RowTest}, and as a whole, where the
 * natural residual ‖x − J(x − F(x)/L)‖ is relative to its value at rest, the point J(0). The second is cheap, so it goes
 * first.
 */
public abstract class ResidualModel extends Model implements RowTest.Rows {
    private static final double EPSILON = Math.ulp(1.0);

    private final double[] work;
    private final double[] rest;
    private final double[] valueAtRest;
    private double[] constants = new double[0];
    private double[] peaks = new double[0];
    private double[] sizes = new double[0];
    private double[] residuals = new double[0];
    private List<Block> blocks = List.of();
    private @Nullable RowTest rowTest;
    private double step = 1;
    private double scale;

    /** How far the start is from a rest that is itself a solution, or 0. */
    private double distanceFromRest;

    private int tests;
    private long measuredAt;

    protected ResidualModel(int dimension, Resolvent resolvent) {
        super(dimension, resolvent);
        work = new double[dimension];
        rest = new double[dimension];
        valueAtRest = new double[dimension];
    }

    /** The residual as a whole, where fx = F(x) was the latest evaluation. */
    protected double residual(double[] x, double[] fx) {
        KERNELS.mix(1, x, -step, fx, work);
        backward(step, work, work);
        KERNELS.addScaled(-1, x, work);
        return KERNELS.norm(work);
    }

    /** The values of the rows, under the same condition. */
    protected double[] rowValues(double[] x, double[] fx) {
        return fx;
    }

    /** Their residuals, under the same condition. */
    void rowResiduals(double[] x, double[] fx, List<Block> parts, double[] rowSizes, double[] out) {
        parts.forEach(block -> block.residuals(x, fx, step, rowSizes, out));
    }

    /** The rows in groups that A does not couple. */
    List<Block> blocks() {
        return List.of(new Block(0, dimension(), definition(), this::backward));
    }

    /** Anything else that must be as small as the rows' residuals. */
    protected double furtherError(double[] x, double[] fx, double[] rowResiduals, double[] rowSizes) {
        return 0;
    }

    @Override
    public final double[] evaluateRows(double[] x) {
        forward(x, work);
        return rowValues(x, work);
    }

    @Override
    public double[] units() {
        double[] ones = new double[dimension()];
        Arrays.fill(ones, 1);
        return ones;
    }

    @Override
    public boolean calibrate(double[] start, DoubleSupplier lipschitz) {
        step = 1 / lipschitz.getAsDouble();
        backward(step, defaultStart(), rest);
        forward(rest, valueAtRest);
        double atRest = residual(rest, valueAtRest);
        double[] values = rowValues(rest, valueAtRest);
        sizes = Arrays.stream(values)
                .map(value -> Double.isFinite(value) ? Math.abs(value) : 0)
                .toArray();
        peaks = sizes.clone();
        constants = sizes.clone();
        residuals = new double[sizes.length];
        blocks = blocks();
        if (Double.isFinite(atRest + KERNELS.sumAbs(values))) {
            rowResiduals(rest, valueAtRest, blocks, sizes, residuals);
            KERNELS.addScaled(1, residuals, constants);
            blocks.forEach(block -> block.share(constants));
        }
        KERNELS.mix(1, start, -1, rest, work);
        distanceFromRest = atRest == 0 && KERNELS.sumAbs(residuals) == 0 ? KERNELS.norm(work) : 0;
        // The floor serves a rest that is itself a solution, to rounding. Failing that, the rows decide alone.
        scale = Math.max(atRest, 1e-6 * KERNELS.norm(rest));
        scale = scale > 0 && Double.isFinite(scale) ? scale : Math.max(KERNELS.norm(work), KERNELS.norm(rest));
        System.arraycopy(start, 0, work, 0, work.length);
        confine(work);
        return Arrays.equals(start, defaultStart()) && Arrays.equals(start, work);
    }

    /** No relative error can be small on the way to a solution at 0, so an exact one that is near is taken instead. */
    @Override
    public final double[] settled(double[] x, double tolerance) {
        if (distanceFromRest == 0) {
            return x;
        }
        KERNELS.mix(1, x, -1, rest, work);
        return KERNELS.norm(work) < tolerance * distanceFromRest ? rest : x;
    }

    @Override
    public final double certificate(double[] x, double[] fx, double enough) {
        double visible = Math.max(residual(x, fx) - 4 * EPSILON * (KERNELS.norm(x) + step * KERNELS.norm(fx)), 0);
        // Nothing below the rounding of x is claimed.
        double whole = visible == 0 ? (KERNELS.sumAbs(x) == 0 ? 0 : EPSILON) : scale > 0 ? visible / scale : 1;
        if (Integer.bitCount(++tests) == 1) {
            double[] values = rowValues(x, fx);
            for (int i = 0; i < peaks.length; i++) {
                peaks[i] = Math.max(peaks[i], Math.abs(values[i]));
            }
        }
        if (!(whole <= enough)) {
            return whole;
        }
        if (rowTest != null && evaluations() < 2 * measuredAt && Double.isFinite(enough)) {
            double byOldSizes = byRows(rowTest, x, fx);
            if (byOldSizes > enough) {
                return byOldSizes;
            }
        }
        RowTest test = rowTest == null ? new RowTest(this, dimension(), constants, peaks) : rowTest;
        rowTest = test;
        test.measure(x, rest);
        measuredAt = evaluations();
        if (keepsState()) {
            forward(x, work);
        }
        return Math.max(whole, byRows(test, x, fx));
    }

    /** Whether more than F's value is read from the latest evaluation, which probing must then restore. */
    protected boolean keepsState() {
        return false;
    }

    private double byRows(RowTest test, double[] x, double[] fx) {
        test.sizes(sizes);
        rowResiduals(x, fx, blocks, sizes, residuals);
        return Math.max(test.worst(residuals, sizes), furtherError(x, fx, residuals, sizes));
    }
}
