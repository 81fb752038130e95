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
    public void gramBlock(double[] a, int[] starts, int i, int j, int length, double[] block) {
        int head = head(a, starts[j], length);
        int end = head + ((length - head) & -COUNT);
        gramPair(a, starts, i, j, head, end, block, 0);
        gramPair(a, starts, i + 2, j, head, end, block, 8 * COUNT);
        for (int k = 0; k < 16; k++) {
            double sum = 0;
            for (int lane = 0; lane < COUNT; lane++) {
                sum += block[k * COUNT + lane];
            }
            for (int t = head == 0 ? end : 0; t < length; t = t + 1 == head ? end : t + 1) {
                sum += a[starts[i + k / 4] + t] * a[starts[j + k % 4] + t];
            }
            block[k] = sum;
        }
    }

    /** Two lines against four: eight accumulators and six loads fit the sixteen registers of AVX2. */
    private static void gramPair(double[] a, int[] starts, int i, int j, int head, int end, double[] lanes, int at) {
        int p0 = starts[i];
        int p1 = starts[i + 1];
        int q0 = starts[j];
        int q1 = starts[j + 1];
        int q2 = starts[j + 2];
        int q3 = starts[j + 3];
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        DoubleVector s4 = s0;
        DoubleVector s5 = s0;
        DoubleVector s6 = s0;
        DoubleVector s7 = s0;
        for (int t = head; t < end; t += COUNT) {
            DoubleVector u0 = fromArray(SPECIES, a, p0 + t);
            DoubleVector u1 = fromArray(SPECIES, a, p1 + t);
            DoubleVector v0 = fromArray(SPECIES, a, q0 + t);
            DoubleVector v1 = fromArray(SPECIES, a, q1 + t);
            DoubleVector v2 = fromArray(SPECIES, a, q2 + t);
            DoubleVector v3 = fromArray(SPECIES, a, q3 + t);
            s0 = u0.fma(v0, s0);
            s1 = u0.fma(v1, s1);
            s2 = u0.fma(v2, s2);
            s3 = u0.fma(v3, s3);
            s4 = u1.fma(v0, s4);
            s5 = u1.fma(v1, s5);
            s6 = u1.fma(v2, s6);
            s7 = u1.fma(v3, s7);
        }
        s0.intoArray(lanes, at);
        s1.intoArray(lanes, at + COUNT);
        s2.intoArray(lanes, at + 2 * COUNT);
        s3.intoArray(lanes, at + 3 * COUNT);
        s4.intoArray(lanes, at + 4 * COUNT);
        s5.intoArray(lanes, at + 5 * COUNT);
        s6.intoArray(lanes, at + 6 * COUNT);
        s7.intoArray(lanes, at + 7 * COUNT);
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
