package io.resolvent.auto.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;
import io.resolvent.linear.internal.Entries;
import io.resolvent.method.Iteration;
import io.resolvent.operator.internal.Pieces;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.PiecewiseForm;
import io.resolvent.problem.internal.general.AffineModel;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Changes to units in which F is evenly scaled, where A acts on each entry alone. They come from the matrix, or from
 * differences of F, which are taken again as the solve goes on.
 */
public final class Rescaling implements Fallback {
    /** The least spread of the changes of unit that repays starting afresh. */
    private static final double WORTHWHILE = 16;
    /** A Jacobian with more entries would take too much memory to assemble. */
    private static final int MOST_ENTRIES = 1 << 22;

    private final Oracle oracle;
    private final Model model;
    private double[] units;
    private long nextLook;

    public Rescaling(Oracle oracle, Model model) {
        this.oracle = oracle;
        this.model = model;
        units = PiecewiseForm.unitsOf(null, model.dimension());
        nextLook = 100L + (model instanceof AffineModel ? 100 : model.dimension());
    }

    @Override
    public @Nullable Iteration takeOver(int steps, double[] x) {
        if (steps < nextLook) {
            return null;
        }
        nextLook = 2L * steps;
        Pieces pieces = Pieces.of(model.definition(), x.length);
        PiecewiseForm form = pieces != null && pieces.isEntrywise() ? formAt(x) : null;
        if (form == null) {
            nextLook = Long.MAX_VALUE;
            return null;
        }
        DoubleSummaryStatistics change = IntStream.range(0, x.length)
                .mapToDouble(i -> form.units()[i] / units[i])
                .summaryStatistics();
        if (change.getMax() < WORTHWHILE * change.getMin()) {
            return null;
        }
        units = form.units();
        return new Adaptive(oracle, model, x, units);
    }

    /** The problem's own form, or else that of F's linearisation at x. */
    private @Nullable PiecewiseForm formAt(double[] x) {
        if (model instanceof AffineModel affine) {
            return affine.form();
        }
        int n = x.length;
        double[] here = new double[n];
        model.forward(x, here);
        double[] constant = here.clone();
        Entries entries = new Entries();
        long began = Deadline.now();
        for (int j = 0; j < n; j++) {
            Deadline.checkSince(began);
            double[] column = slopes(x, j, here);
            for (int i = 0; i < n; i++) {
                if (column[i] != 0) {
                    entries.visit(i, j, column[i]);
                    constant[i] -= column[i] * x[j];
                }
            }
            if (entries.size() > MOST_ENTRIES) {
                return null;
            }
        }
        return PiecewiseForm.of(entries.toSparse(n, n), constant, model.definition());
    }

    /** Column j of F's Jacobian, by a nudge that grows until its effect shows above the rounding. */
    private double[] slopes(double[] x, int j, double[] here) {
        double[] column = new double[x.length];
        double[] probe = x.clone();
        double nudge = 1e-4 * (x[j] != 0 ? Math.abs(x[j]) : units[j]);
        for (int trial = 0; trial < 6 && KERNELS.sumAbs(column) == 0; trial++, nudge *= -100) {
            probe[j] = x[j] + nudge;
            model.confine(probe);
            model.forward(probe, column);
            for (int i = 0; i < x.length; i++) {
                double slope = (column[i] - here[i]) / (probe[j] - x[j]);
                column[i] =
                        Double.isFinite(slope) && Math.abs(column[i] - here[i]) > 1e-13 * Math.abs(here[i]) ? slope : 0;
            }
        }
        return column;
    }
}
