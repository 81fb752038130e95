package io.resolvent.problem.internal.certificate;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.StoppingTest;
import java.util.Arrays;
import java.util.List;

/**
 * A residual that must be small twice: as a whole, where the natural residual is relative to its value at the rest point
 * J(0), and row by row, against the sizes that a {@link RowwiseResidual} estimates. The first is cheap, so it goes first. All that
 * it keeps between tests are those estimates.
 */
final class ResidualCertificate implements StoppingTest {
    private static final double EPSILON = Math.ulp(1.0);
    /** The share of the rest point's own size that serves as the scale, where that point is itself a solution to rounding. */
    private static final double LEAST_SCALE = 1e-6;

    private final ResidualModel model;
    private final double step;
    private final boolean exact;
    private final double[] rest;
    private final double[] work;
    private final List<Block> blocks;
    private final RowwiseResidual rows;
    private final double[] sizes;
    private final double[] residuals;
    private final double scale;
    /** How far the start is from a rest point that is itself a solution, or 0. */
    private final double distanceFromRest;

    private int tests;
    /** The evaluations that had been made when the rows' sizes were last measured. */
    private long measuredAt;

    ResidualCertificate(ResidualModel model, double step, double[] start, boolean exact) {
        this.exact = exact;
        this.model = model;
        this.step = step;
        Evaluation atRest = new Evaluation(model.dimension());
        rest = atRest.point;
        model.backward(step, model.defaultStart(), rest);
        model.evaluate(atRest);
        double whole = model.residual(atRest);
        double[] values = model.rowValues(atRest);
        sizes = Arrays.stream(values)
                .map(value -> Double.isFinite(value) ? Math.abs(value) : 0)
                .toArray();
        double[] constants = sizes.clone();
        rows = new RowwiseResidual(model, constants, sizes.clone());
        residuals = new double[sizes.length];
        blocks = model.blocks();
        if (Double.isFinite(whole + KERNELS.sumAbs(values))) {
            model.rowResiduals(atRest, blocks, sizes, residuals);
            KERNELS.addScaled(1, residuals, constants);
            blocks.forEach(block -> block.share(constants));
        }
        work = new double[rest.length];
        double distance = distanceFromRest(start);
        distanceFromRest = whole == 0 && KERNELS.sumAbs(residuals) == 0 ? distance : 0;
        double floored = Math.max(whole, LEAST_SCALE * KERNELS.norm(rest));
        scale = floored > 0 && Double.isFinite(floored) ? floored : Math.max(distance, KERNELS.norm(rest));
    }

    private double distanceFromRest(double[] x) {
        KERNELS.mix(1, x, -1, rest, work);
        return KERNELS.norm(work);
    }

    /** No relative error can be small on the way to a solution at 0, so an exact one that is near is taken instead. */
    @Override
    public double[] settled(double[] x, double tolerance) {
        return distanceFromRest > 0 && distanceFromRest(x) < tolerance * distanceFromRest ? rest : x;
    }

    @Override
    public double at(Evaluation evaluation, double enough) {
        double whole = asAWhole(evaluation);
        // At tests 1, 2, 4, 8, …, which costs next to nothing.
        if (Integer.bitCount(++tests) == 1) {
            rows.notePeaks(model.rowValues(evaluation));
        }
        if (!(whole <= enough)) {
            return whole;
        }
        // Measuring costs evaluations, so old sizes may reject a point until the solve has doubled its work.
        if (!exact && model.evaluations() < 2 * measuredAt && Double.isFinite(enough)) {
            double byOldSizes = byRows(evaluation);
            if (byOldSizes > enough) {
                return byOldSizes;
            }
        }
        rows.measure(evaluation.point, rest);
        measuredAt = model.evaluations();
        return Math.max(whole, byRows(evaluation));
    }

    /** Nothing below the rounding of x is claimed. */
    private double asAWhole(Evaluation at) {
        double visible = model.residual(at) - 4 * EPSILON * (KERNELS.norm(at.point) + step * KERNELS.norm(at.value));
        if (visible <= 0) {
            return KERNELS.sumAbs(at.point) == 0 ? 0 : EPSILON;
        }
        return scale > 0 ? visible / scale : 1;
    }

    private double byRows(Evaluation at) {
        rows.sizes(sizes);
        model.rowResiduals(at, blocks, sizes, residuals);
        return Math.max(rows.worst(residuals, sizes), model.furtherError(at, residuals, sizes));
    }
}
