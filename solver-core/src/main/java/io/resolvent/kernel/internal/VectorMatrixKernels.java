package io.resolvent.kernel.internal;

import static io.resolvent.kernel.internal.Lanes.COUNT;
import static io.resolvent.kernel.internal.Lanes.SPECIES;
import static io.resolvent.kernel.internal.Lanes.head;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** Passes over a matrix, four lines at a time: each load of the vector then feeds four multiply-adds. */
final class VectorMatrixKernels implements MatrixKernels {
    private static final Kernels LINE = new VectorKernels();

    /** AVX-512's 32 registers hold a tile of four vectors by four. In the 16 of narrower units, over two by four would spill. */
    private static final boolean TALL = COUNT >= 8;

    @Override
    public void dotLines(double[] a, int from, int to, double[] x, double[] out) {
        int n = x.length;
        // Lines a quarter of the matrix apart make four long streams, which prefetch better than many short ones.
        int quarter = (to - from) / 4;
        for (int i = from; i < from + quarter; i++) {
            dotFour(a, i, quarter, x, out);
        }
        for (int i = from + 4 * quarter; i < to; i++) {
            out[i] = LINE.dot(a, i * n, x, 0, n);
        }
    }

    private static void dotFour(double[] a, int line, int apart, double[] x, double[] out) {
        int n = x.length;
        int p0 = line * n;
        int p1 = p0 + apart * n;
        int p2 = p1 + apart * n;
        int p3 = p2 + apart * n;
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        int head = head(a, p0, n);
        int end = head + ((n - head) & -COUNT);
        for (int j = head; j < end; j += COUNT) {
            DoubleVector v = fromArray(SPECIES, x, j);
            s0 = fromArray(SPECIES, a, p0 + j).fma(v, s0);
            s1 = fromArray(SPECIES, a, p1 + j).fma(v, s1);
            s2 = fromArray(SPECIES, a, p2 + j).fma(v, s2);
            s3 = fromArray(SPECIES, a, p3 + j).fma(v, s3);
        }
        double t0 = 0;
        double t1 = 0;
        double t2 = 0;
        double t3 = 0;
        for (int lane = 0; lane < COUNT; lane++) {
            t0 += s0.lane(lane);
            t1 += s1.lane(lane);
            t2 += s2.lane(lane);
            t3 += s3.lane(lane);
        }
        for (int j = head == 0 ? end : 0; j < n; j = j + 1 == head ? end : j + 1) {
            t0 += a[p0 + j] * x[j];
            t1 += a[p1 + j] * x[j];
            t2 += a[p2 + j] * x[j];
            t3 += a[p3 + j] * x[j];
        }
        out[line] = t0;
        out[line + apart] = t1;
        out[line + 2 * apart] = t2;
        out[line + 3 * apart] = t3;
    }

    @Override
    public void combineLines(double[] a, double[] weights, int from, int to, double[] out) {
        Arrays.fill(out, from, to, 0);
        int lines = weights.length;
        int quarter = hasZero(weights) ? 0 : lines / 4;
        for (int i = 0; i < quarter; i++) {
            addFour(a, weights, i, i + quarter, i + 2 * quarter, i + 3 * quarter, from, to, out);
        }
        int i0 = nextNonZero(weights, 4 * quarter);
        while (i0 < lines) {
            int i1 = nextNonZero(weights, i0 + 1);
            int i2 = nextNonZero(weights, i1 + 1);
            int i3 = nextNonZero(weights, i2 + 1);
            if (i3 < lines) {
                addFour(a, weights, i0, i1, i2, i3, from, to, out);
                i0 = nextNonZero(weights, i3 + 1);
            } else {
                LINE.addScaled(weights[i0], a, i0 * out.length + from, out, from, to - from);
                i0 = i1;
            }
        }
    }

    /** Three vectors at a time. Those that would pass the end are moved back, and repeat some entries. */
    @Override
    public void combineShortLines(double[] a, double[] weights, double[] out) {
        int n = out.length;
        if (n < COUNT) {
            MatrixKernels.super.combineShortLines(a, weights, out);
            return;
        }
        for (int j = 0; j < n; j += 3 * COUNT) {
            int j0 = Math.min(j, n - COUNT);
            int j1 = Math.min(j + COUNT, n - COUNT);
            int j2 = Math.min(j + 2 * COUNT, n - COUNT);
            DoubleVector s0 = zero(SPECIES);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            for (int i = 0, p = 0; i < weights.length; i++, p += n) {
                DoubleVector weight = broadcast(SPECIES, weights[i]);
                s0 = fromArray(SPECIES, a, p + j0).fma(weight, s0);
                s1 = fromArray(SPECIES, a, p + j1).fma(weight, s1);
                s2 = fromArray(SPECIES, a, p + j2).fma(weight, s2);
            }
            s2.intoArray(out, j2);
            s1.intoArray(out, j1);
            s0.intoArray(out, j0);
        }
    }

    private static boolean hasZero(double[] weights) {
        for (double weight : weights) {
            if (weight == 0) {
                return true;
            }
        }
        return false;
    }

    private static int nextNonZero(double[] weights, int from) {
        int i = from;
        while (i < weights.length && weights[i] == 0) {
            i++;
        }
        return i;
    }

    private static void addFour(
            double[] a, double[] weights, int i0, int i1, int i2, int i3, int from, int to, double[] out) {
        int p0 = i0 * out.length;
        int p1 = i1 * out.length;
        int p2 = i2 * out.length;
        int p3 = i3 * out.length;
        DoubleVector w0 = broadcast(SPECIES, weights[i0]);
        DoubleVector w1 = broadcast(SPECIES, weights[i1]);
        DoubleVector w2 = broadcast(SPECIES, weights[i2]);
        DoubleVector w3 = broadcast(SPECIES, weights[i3]);
        int begin = from + head(a, p0 + from, to - from);
        int end = begin + ((to - begin) & -COUNT);
        for (int j = begin; j < end; j += COUNT) {
            DoubleVector sum = fromArray(SPECIES, a, p0 + j).fma(w0, fromArray(SPECIES, out, j));
            sum = fromArray(SPECIES, a, p1 + j).fma(w1, sum);
            sum = fromArray(SPECIES, a, p2 + j).fma(w2, sum);
            fromArray(SPECIES, a, p3 + j).fma(w3, sum).intoArray(out, j);
        }
        for (int j = begin == from ? end : from; j < to; j = j + 1 == begin ? end : j + 1) {
            out[j] += weights[i0] * a[p0 + j]
                    + weights[i1] * a[p1 + j]
                    + weights[i2] * a[p2 + j]
                    + weights[i3] * a[p3 + j];
        }
    }

    @Override
    public void gradient(double[] a, int from, int to, double[] x, double[] b, double[] residual, double[] out) {
        int n = x.length;
        Arrays.fill(out, 0);
        int quarter = (to - from) / 4;
        for (int i = from; i < from + quarter; i++) {
            dotFour(a, i, quarter, x, residual);
            for (int k = 0; k < 4; k++) {
                residual[i + k * quarter] -= b[i + k * quarter];
            }
            // These rows are still in cache. Fusing this pass with the next four products measures slower.
            addFour(a, residual, i, i + quarter, i + 2 * quarter, i + 3 * quarter, 0, n, out);
        }
        for (int i = from + 4 * quarter; i < to; i++) {
            residual[i] = LINE.dot(a, i * n, x, 0, n) - b[i];
            LINE.addScaled(residual[i], a, i * n, out, 0, n);
        }
    }

    @Override
    public int tileRows() {
        return (TALL ? 4 : 2) * COUNT;
    }

    /** The tests of TALL cost nothing, since the JIT knows it for a constant. */
    @Override
    public void addTile(
            double[] a,
            int aFrom,
            int aStride,
            double[] b,
            int[] bStarts,
            int bFirst,
            int depth,
            double[] c,
            int cFrom,
            int cStride) {
        int b0 = bStarts[bFirst];
        int b1 = bStarts[bFirst + 1];
        int b2 = bStarts[bFirst + 2];
        int b3 = bStarts[bFirst + 3];
        int c0 = cFrom;
        int c1 = c0 + cStride;
        int c2 = c1 + cStride;
        int c3 = c2 + cStride;
        DoubleVector s00 = fromArray(SPECIES, c, c0);
        DoubleVector s01 = fromArray(SPECIES, c, c1);
        DoubleVector s02 = fromArray(SPECIES, c, c2);
        DoubleVector s03 = fromArray(SPECIES, c, c3);
        DoubleVector s10 = fromArray(SPECIES, c, c0 + COUNT);
        DoubleVector s11 = fromArray(SPECIES, c, c1 + COUNT);
        DoubleVector s12 = fromArray(SPECIES, c, c2 + COUNT);
        DoubleVector s13 = fromArray(SPECIES, c, c3 + COUNT);
        DoubleVector s20 = TALL ? fromArray(SPECIES, c, c0 + 2 * COUNT) : s00;
        DoubleVector s21 = TALL ? fromArray(SPECIES, c, c1 + 2 * COUNT) : s00;
        DoubleVector s22 = TALL ? fromArray(SPECIES, c, c2 + 2 * COUNT) : s00;
        DoubleVector s23 = TALL ? fromArray(SPECIES, c, c3 + 2 * COUNT) : s00;
        DoubleVector s30 = TALL ? fromArray(SPECIES, c, c0 + 3 * COUNT) : s00;
        DoubleVector s31 = TALL ? fromArray(SPECIES, c, c1 + 3 * COUNT) : s00;
        DoubleVector s32 = TALL ? fromArray(SPECIES, c, c2 + 3 * COUNT) : s00;
        DoubleVector s33 = TALL ? fromArray(SPECIES, c, c3 + 3 * COUNT) : s00;
        for (int k = 0, p = aFrom; k < depth; k++, p += aStride) {
            DoubleVector w0 = broadcast(SPECIES, b[b0 + k]);
            DoubleVector w1 = broadcast(SPECIES, b[b1 + k]);
            DoubleVector w2 = broadcast(SPECIES, b[b2 + k]);
            DoubleVector w3 = broadcast(SPECIES, b[b3 + k]);
            DoubleVector a0 = fromArray(SPECIES, a, p);
            s00 = a0.fma(w0, s00);
            s01 = a0.fma(w1, s01);
            s02 = a0.fma(w2, s02);
            s03 = a0.fma(w3, s03);
            DoubleVector a1 = fromArray(SPECIES, a, p + COUNT);
            s10 = a1.fma(w0, s10);
            s11 = a1.fma(w1, s11);
            s12 = a1.fma(w2, s12);
            s13 = a1.fma(w3, s13);
            if (TALL) {
                DoubleVector a2 = fromArray(SPECIES, a, p + 2 * COUNT);
                s20 = a2.fma(w0, s20);
                s21 = a2.fma(w1, s21);
                s22 = a2.fma(w2, s22);
                s23 = a2.fma(w3, s23);
                DoubleVector a3 = fromArray(SPECIES, a, p + 3 * COUNT);
                s30 = a3.fma(w0, s30);
                s31 = a3.fma(w1, s31);
                s32 = a3.fma(w2, s32);
                s33 = a3.fma(w3, s33);
            }
        }
        s00.intoArray(c, c0);
        s01.intoArray(c, c1);
        s02.intoArray(c, c2);
        s03.intoArray(c, c3);
        s10.intoArray(c, c0 + COUNT);
        s11.intoArray(c, c1 + COUNT);
        s12.intoArray(c, c2 + COUNT);
        s13.intoArray(c, c3 + COUNT);
        if (TALL) {
            s20.intoArray(c, c0 + 2 * COUNT);
            s21.intoArray(c, c1 + 2 * COUNT);
            s22.intoArray(c, c2 + 2 * COUNT);
            s23.intoArray(c, c3 + 2 * COUNT);
            s30.intoArray(c, c0 + 3 * COUNT);
            s31.intoArray(c, c1 + 3 * COUNT);
            s32.intoArray(c, c2 + 3 * COUNT);
            s33.intoArray(c, c3 + 3 * COUNT);
        }
    }

    /** Scalar loads into two chains: a vector gather issues the same loads, and adds a bounds check on each lane. */
    @Override
    public double sparseDot(double[] values, int[] index, int from, int to, double[] x) {
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 3 < to; k += 4) {
            even += Math.fma(values[k], x[index[k]], values[k + 1] * x[index[k + 1]]);
            odd += Math.fma(values[k + 2], x[index[k + 2]], values[k + 3] * x[index[k + 3]]);
        }
        for (; k + 1 < to; k += 2) {
            even = Math.fma(values[k], x[index[k]], even);
            odd = Math.fma(values[k + 1], x[index[k + 1]], odd);
        }
        return k < to ? Math.fma(values[k], x[index[k]], even) + odd : even + odd;
    }
}
