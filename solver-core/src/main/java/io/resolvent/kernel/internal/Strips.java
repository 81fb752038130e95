package io.resolvent.kernel.internal;

import static io.resolvent.kernel.internal.Lanes.COUNT;
import static io.resolvent.kernel.internal.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * A small matrix cut into strips of rows, which lie one after another, each by columns. A strip's part of a product is a sum of
 * columns that stays in registers, so no lanes are added up. A vector that would pass the last row is moved back and repeats
 * some rows, so no loop has a tail. It needs the vector module.
 */
public final class Strips {
    /** With AVX-512, four vectors already hold the 32 rows of a strip. The JIT knows this for a constant, so tests of it are free. */
    private static final boolean WIDE = COUNT >= 8;

    /** Eight sums hide the latency of the fused multiply-add, and still fit in the registers. */
    private static final int HEIGHT = (WIDE ? 4 : 8) * COUNT;

    /** Up to this many rows, finding the zeros of x costs more than it saves. Lower strips then waste less on padding. */
    private static final int FEW_ROWS = 6 * COUNT;

    private static final int LOW = 2 * COUNT;

    /** Low strips read every column, which only so few columns can afford. */
    private static final int FEW_COLUMNS = 64;

    private Strips() {}

    /** The rows that lie in full strips. Any after them lie in low ones. */
    private static int fullRows(int rows, int columns) {
        int left = rows % HEIGHT;
        return rows <= FEW_ROWS
                ? 0
                : left <= 2 * LOW && columns <= FEW_COLUMNS ? rows - left : (rows + HEIGHT - 1) & -HEIGHT;
    }

    /** Lays out a matrix in which the next row is down entries on, and the next column across. */
    public static double[] of(double[] a, int rows, int columns, int down, int across) {
        int full = fullRows(rows, columns);
        int places = Math.max(full, (rows + LOW - 1) & -LOW);
        double[] strips = new double[places * columns];
        for (int place = 0; place < places; place++) {
            int row = Math.min(Math.min(place & -COUNT, Math.max(rows - COUNT, 0)) + place % COUNT, rows - 1);
            int height = place < full ? HEIGHT : LOW;
            int first = place / height * height * columns + place % height;
            for (int j = 0; j < columns; j++) {
                strips[first + j * height] = a[row * down + j * across];
            }
        }
        return strips;
    }

    /** out = Ax + sign·offset. live is working space, at least as long as x. */
    public static void multiply(double[] strips, double[] x, double sign, double[] offset, int[] live, double[] out) {
        if (out.length < COUNT) {
            withinOneVector(strips, x, sign, offset, out);
            return;
        }
        int full = fullRows(out.length, x.length);
        for (int top = full; top < out.length; top += LOW) {
            lowStrip(strips, top, x, sign, offset, out);
        }
        if (full > 0) {
            // A projection or a soft threshold leaves many zeros, whose columns are not read. Bits compare fastest.
            int count = 0;
            for (int j = 0; j < x.length; j++) {
                if (Double.doubleToRawLongBits(x[j]) != 0) {
                    live[count++] = j;
                }
            }
            for (int top = 0; top < full; top += HEIGHT) {
                strip(strips, top, x, sign, offset, live, count, out);
            }
        }
    }

    private static void withinOneVector(double[] strips, double[] x, double sign, double[] offset, double[] out) {
        DoubleVector sum = zero(SPECIES);
        for (int j = 0; j < x.length; j++) {
            sum = fromArray(SPECIES, strips, j * LOW).fma(broadcast(SPECIES, x[j]), sum);
        }
        for (int lane = 0; lane < COUNT; lane++) {
            if (lane < out.length) {
                out[lane] = Math.fma(sign, offset[lane], sum.lane(lane));
            }
        }
    }

    private static void lowStrip(double[] strips, int top, double[] x, double sign, double[] offset, double[] out) {
        int i0 = Math.min(top, out.length - COUNT);
        int i1 = Math.min(top + COUNT, out.length - COUNT);
        DoubleVector s0 = fromArray(SPECIES, offset, i0).mul(sign);
        DoubleVector s1 = fromArray(SPECIES, offset, i1).mul(sign);
        for (int j = 0; j < x.length; j++) {
            DoubleVector weight = broadcast(SPECIES, x[j]);
            s0 = fromArray(SPECIES, strips, top * x.length + j * LOW).fma(weight, s0);
            s1 = fromArray(SPECIES, strips, top * x.length + j * LOW + COUNT).fma(weight, s1);
        }
        // The vector that was moved back goes first, since the next pass stalls on a load that two stores have written.
        s1.intoArray(out, i1);
        s0.intoArray(out, i0);
    }

    private static void strip(
            double[] strips, int top, double[] x, double sign, double[] offset, int[] live, int count, double[] out) {
        int last = out.length - COUNT;
        DoubleVector s0 = fromArray(SPECIES, offset, Math.min(top, last)).mul(sign);
        DoubleVector s1 =
                fromArray(SPECIES, offset, Math.min(top + COUNT, last)).mul(sign);
        DoubleVector s2 =
                fromArray(SPECIES, offset, Math.min(top + 2 * COUNT, last)).mul(sign);
        DoubleVector s3 =
                fromArray(SPECIES, offset, Math.min(top + 3 * COUNT, last)).mul(sign);
        DoubleVector s4 = WIDE
                ? s0
                : fromArray(SPECIES, offset, Math.min(top + 4 * COUNT, last)).mul(sign);
        DoubleVector s5 = WIDE
                ? s0
                : fromArray(SPECIES, offset, Math.min(top + 5 * COUNT, last)).mul(sign);
        DoubleVector s6 = WIDE
                ? s0
                : fromArray(SPECIES, offset, Math.min(top + 6 * COUNT, last)).mul(sign);
        DoubleVector s7 = WIDE
                ? s0
                : fromArray(SPECIES, offset, Math.min(top + 7 * COUNT, last)).mul(sign);

        for (int k = 0; k < count; k++) {
            DoubleVector weight = broadcast(SPECIES, x[live[k]]);
            int p = top * x.length + live[k] * HEIGHT;
            s0 = fromArray(SPECIES, strips, p).fma(weight, s0);
            s1 = fromArray(SPECIES, strips, p + COUNT).fma(weight, s1);
            s2 = fromArray(SPECIES, strips, p + 2 * COUNT).fma(weight, s2);
            s3 = fromArray(SPECIES, strips, p + 3 * COUNT).fma(weight, s3);
            if (!WIDE) {
                s4 = fromArray(SPECIES, strips, p + 4 * COUNT).fma(weight, s4);
                s5 = fromArray(SPECIES, strips, p + 5 * COUNT).fma(weight, s5);
                s6 = fromArray(SPECIES, strips, p + 6 * COUNT).fma(weight, s6);
                s7 = fromArray(SPECIES, strips, p + 7 * COUNT).fma(weight, s7);
            }
        }
        if (!WIDE) {
            s7.intoArray(out, Math.min(top + 7 * COUNT, last));
            s6.intoArray(out, Math.min(top + 6 * COUNT, last));
            s5.intoArray(out, Math.min(top + 5 * COUNT, last));
            s4.intoArray(out, Math.min(top + 4 * COUNT, last));
        }
        s3.intoArray(out, Math.min(top + 3 * COUNT, last));
        s2.intoArray(out, Math.min(top + 2 * COUNT, last));
        s1.intoArray(out, Math.min(top + COUNT, last));
        s0.intoArray(out, Math.min(top, last));
    }
}
