package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Deadline;
import io.resolvent.kernel.internal.Active;
import io.resolvent.kernel.internal.Panels;
import io.resolvent.kernel.internal.Strips;
import io.resolvent.kernel.internal.SumAbove;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The gradient F(x) = Aᵀ(Ax − b) at a sparse point, without reading A: F(x₀) + Σ(x − x₀)ⱼ·Aᵀaⱼ. The anchor x₀ is a recent point at which
 * F was taken by a plain product, so the rounding of the columns Aᵀaⱼ touches only a small difference. Columns are made once the
 * products that they would have spared have cost as much. Cost is counted in rows of A. One instance serves one solve.
 */
public final class GramColumns {
    /** The matrix A. */
    public interface Source {
        void column(int j, double[] out);

        /** As {@link Multiplier#applyAdjointToEach}. */
        void applyAdjointToEach(double[][] ys, int count, double[][] outs);
    }

    /** With fewer rows, the bookkeeping costs what the columns save. */
    private static final int LEAST_ROWS = 16;
    /** The columns take at most 32 MB, and at most three quarters of the memory of A, beyond which they save little. */
    private static final int MOST_ENTRIES = 1 << 22;
    /** The anchor is renewed after the work of so many plain products. */
    private static final int ANCHOR_LIFE = 32;

    /** It is also renewed once it is so many times as large as x, whose digits would be lost beside it. */
    private static final double MOST_SHRINKING = 2;

    private final Source source;
    private final int rows;
    private final Strips columns;
    /** For each slot: which column it holds, x₀ there, and x − x₀. */
    private final int[] held;

    private final double[] anchor;
    private final double[] weights;
    private final BitSet isHeld;
    private final double[] atAnchor;
    private final SumAbove nonZeros = new SumAbove();
    private final int[] batch = new int[Panels.BATCH];
    private final double[][] plainColumns;
    private final double[][] madeColumns;
    private int used;
    private long credit;
    private long anchorLife;
    private double anchorSize;

    private GramColumns(Source source, int rows, int length, int capacity) {
        this.source = source;
        this.rows = rows;
        columns = Strips.ofSize(length, capacity);
        held = new int[capacity];
        anchor = new double[capacity];
        weights = new double[capacity];
        isHeld = new BitSet(length);
        atAnchor = new double[length];
        plainColumns = new double[batch.length][rows];
        madeColumns = new double[batch.length][length];
    }

    /** Null where they cannot pay. The matrix may be seen through a change of its columns, such as centring. */
    public static @Nullable GramColumns of(Storage matrix, Multiplier products, UnaryOperator<Source> view) {
        int capacity = Math.min(
                Math.min(matrix.rows() - matrix.rows() / 4, matrix.columns()), MOST_ENTRIES / matrix.columns());
        if (!Active.VECTOR
                || !(matrix instanceof Dense a)
                || a.threads() > 1
                || a.rows() < LEAST_ROWS
                || capacity == 0) {
            return null;
        }
        int[] which = new int[1];
        Source plain = new Source() {
            @Override
            public void column(int j, double[] out) {
                which[0] = j;
                a.gather(which, 1, 0, out.length, out, 0);
            }

            @Override
            public void applyAdjointToEach(double[][] ys, int count, double[][] outs) {
                products.applyAdjointToEach(ys, count, outs);
            }
        };
        return new GramColumns(view.apply(plain), a.rows(), a.columns(), capacity);
    }

    /** Sets out = F(x): by the plain product if it is demanded, or if the columns cannot serve. */
    public void evaluate(double[] x, boolean demandsPlain, BiConsumer<double[], double[]> plain, double[] out) {
        KERNELS.sumAbove(x, true, 0, 0, nonZeros);
        int count = (int) nonZeros.count;
        boolean isSparse = count <= held.length;
        credit += isSparse && !demandsPlain ? rows - count : 0;
        boolean isCovered = isSparse && cover(x, count);
        boolean isAnchored = anchorLife > 0 && anchorSize <= MOST_SHRINKING * nonZeros.sum;
        if (isCovered && isAnchored && !demandsPlain) {
            anchorLife -= count + 1;
            for (int slot = 0; slot < used; slot++) {
                weights[slot] = x[held[slot]] - anchor[slot];
            }
            columns.multiply(weights, 1, atAnchor, out);
            return;
        }
        plain.accept(x, out);
        if (isCovered && used > 0) {
            anchorLife = (long) ANCHOR_LIFE * rows;
            anchorSize = nonZeros.sum;
            for (int slot = 0; slot < used; slot++) {
                anchor[slot] = x[held[slot]];
            }
            System.arraycopy(out, 0, atAnchor, 0, out.length);
        }
    }

    /** Makes the columns that a sparse x lacks, if they have been paid for. Returns whether it has them all. */
    private boolean cover(double[] x, int count) {
        int missing = count;
        for (int slot = 0; slot < used; slot++) {
            missing -= x[held[slot]] != 0 ? 1 : 0;
        }
        // The first column costs about a whole product, and those that share its pass a quarter of one.
        long price = (missing + 3L) * rows / 4;
        if (missing <= 0 || credit < price) {
            return missing == 0;
        }
        credit -= price;
        int waiting = 0;
        for (int j = 0; j < x.length; j++) {
            if (Math.abs(x[j]) > 0 && !isHeld.get(j)) {
                batch[waiting++] = takeSlot(j, x);
                if (waiting == batch.length) {
                    make(waiting);
                    waiting = 0;
                }
            }
        }
        make(waiting);
        return true;
    }

    /** A new slot, or else one whose column x does not need. */
    private int takeSlot(int j, double[] x) {
        int slot = 0;
        if (used < held.length) {
            slot = used++;
        } else {
            while (Math.abs(x[held[slot]]) > 0) {
                slot++;
            }
            isHeld.clear(held[slot]);
            anchorLife = anchor[slot] == 0 ? anchorLife : 0;
        }
        held[slot] = j;
        isHeld.set(j);
        return slot;
    }

    private void make(int count) {
        if (count == 0) {
            return;
        }
        var unused = Deadline.checkAfter((long) rows * atAnchor.length);
        for (int c = 0; c < count; c++) {
            source.column(held[batch[c]], plainColumns[c]);
        }
        source.applyAdjointToEach(plainColumns, count, madeColumns);
        for (int c = 0; c < count; c++) {
            columns.setColumn(batch[c], madeColumns[c]);
        }
    }
}
