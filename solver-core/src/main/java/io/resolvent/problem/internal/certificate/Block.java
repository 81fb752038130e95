package io.resolvent.problem.internal.certificate;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.operator.Resolvent;
import io.resolvent.operator.internal.Piece;
import io.resolvent.operator.internal.Pieces;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of A that acts on some consecutive entries, and the residual of each of them in the units of its own row. */
public final class Block {
    /** Where A couples the entries, rounding in the largest hides whatever is smaller by more than these fractions. */
    private static final double LEAST_ROW = 1e-6;

    private static final double LEAST_ENTRY = 1e-4;
    /** What a projection's few hundred operations leave of its largest entry. */
    private static final double ROUNDING = 1e-13;

    /** One call of the resolvent serves all entries whose steps agree to within 2 to this power. */
    private static final int RUNG = 6;

    /** Stands in for zero in a quotient, and can still be squared. */
    private static final double TINY = 1e-100;

    private final int from;
    private final int length;
    private final Resolvent resolvent;
    private final @Nullable List<Piece> pieces;
    private final double[] work;
    private final int[] rungs;

    /** The definition tells whether A acts on each entry alone; the resolvent is the one to call where it does not. */
    public Block(int from, int length, Resolvent definition, Resolvent resolvent) {
        this.from = from;
        this.length = length;
        this.resolvent = resolvent;
        Pieces known = Pieces.of(definition, length);
        pieces = known != null && known.isEntrywise() ? known.entries() : null;
        work = new double[pieces == null ? length : 0];
        rungs = new int[work.length];
    }

    /** Gives coupled rows their greatest constant, since each row's residual holds a share of all. */
    void share(double[] constants) {
        if (pieces == null) {
            Arrays.fill(
                    constants,
                    from,
                    from + length,
                    Arrays.stream(constants, from, from + length).max().orElse(0));
        }
    }

    /** Raises the sizes of coupled rows to a fraction of the greatest whose entry is in play, and returns that. */
    public double widen(double[] x, double[] sizes) {
        double inPlay = 0;
        double any = 0;
        for (int i = from; pieces == null && i < from + length; i++) {
            any = Math.max(any, sizes[i]);
            inPlay = x[i] == 0 ? inPlay : Math.max(inPlay, sizes[i]);
        }
        double top = inPlay > 0 ? inPlay : any;
        for (int i = from; pieces == null && i < from + length; i++) {
            sizes[i] = Math.max(sizes[i], LEAST_ROW * top);
        }
        return top;
    }

    /** out = |x − J(x − λf)|/λ, each entry at the step λ = |x|/size, which makes the ratio to its size free of units. */
    void residuals(double[] x, double[] f, double ownStep, double[] sizes, double[] out) {
        if (pieces == null) {
            coupledResiduals(x, f, extent(x, f, ownStep), sizes, out);
            return;
        }
        for (int i = from; i < from + length; i++) {
            double step = Math.max(Math.abs(x[i]), TINY) / Math.max(sizes[i], TINY);
            out[i] = Math.abs(x[i] - pieces.get(i - from).resolve(step, x[i] - step * f[i])) / step;
        }
    }

    /** The size of x. A set that passes through 0 leaves rounding of its own size there, which a step into it shows. */
    private double extent(double[] x, double[] f, double step) {
        System.arraycopy(x, from, work, 0, length);
        double own = Math.max(KERNELS.max(work, true), TINY);
        KERNELS.addScaled(step, f, from, work, 0, length);
        if (own > ROUNDING * KERNELS.max(work, true)) {
            return own;
        }
        resolvent.apply(step, work, work);
        double breadth = KERNELS.max(work, true);
        return own > 0.1 * ROUNDING * breadth ? own : 0.01 * breadth;
    }

    private void coupledResiduals(double[] x, double[] f, double extent, double[] sizes, double[] out) {
        double top = widen(x, sizes);
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < length; i++) {
            double step = Math.max(Math.abs(x[from + i]), LEAST_ENTRY * extent)
                    / (top > 0 ? sizes[from + i] : 1e-12 * extent);
            rungs[i] = Math.floorDiv(Math.getExponent(step), RUNG);
            lowest = Math.min(lowest, rungs[i]);
        }
        for (int rung = lowest, next; rung < Integer.MAX_VALUE; rung = next) {
            double step = Math.scalb(1.0, RUNG * rung);
            System.arraycopy(x, from, work, 0, length);
            KERNELS.addScaled(-step, f, from, work, 0, length);
            resolvent.apply(step, work, work);
            next = Integer.MAX_VALUE;
            for (int i = 0; i < length; i++) {
                if (rungs[i] == rung) {
                    out[from + i] =
                            Math.max((Math.abs(x[from + i] - work[i]) - ROUNDING * extent) / step - ROUNDING * top, 0);
                } else if (rungs[i] > rung) {
                    next = Math.min(next, rungs[i]);
                }
            }
        }
    }
}
