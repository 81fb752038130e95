package io.resolvent.kernel.internal;

import java.util.Arrays;

/** The plain loops over a matrix. */
public final class ScalarMatrixKernels implements MatrixKernels {
    private static final Kernels LINE = new ScalarKernels();

    @Override
    public void dotLines(double[] a, int from, int to, double[] x, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] = LINE.dot(a, i * x.length, x, 0, x.length);
        }
    }

    @Override
    public void combineLines(double[] a, double[] weights, int from, int to, double[] out) {
        Arrays.fill(out, from, to, 0);
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                LINE.addScaled(weights[i], a, i * out.length + from, out, from, to - from);
            }
        }
    }

    @Override
    public void gradient(double[] a, int from, int to, double[] x, double[] b, double[] residual, double[] out) {
        int n = x.length;
        Arrays.fill(out, 0);
        for (int i = from; i < to; i++) {
            residual[i] = LINE.dot(a, i * n, x, 0, n) - b[i];
            LINE.addScaled(residual[i], a, i * n, out, 0, n);
        }
    }

    @Override
    public int tileRows() {
        return 8;
    }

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
        for (int j = 0; j < TILE_COLUMNS; j++) {
            for (int i = 0; i < tileRows(); i += 4) {
                addFourRows(a, aFrom + i, aStride, b, bStarts[bFirst + j], depth, c, cFrom + j * cStride + i);
            }
        }
    }

    private static void addFourRows(
            double[] a, int aFrom, int aStride, double[] b, int bFrom, int depth, double[] c, int at) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int k = 0, p = aFrom; k < depth; k++, p += aStride) {
            double weight = b[bFrom + k];
            s0 += a[p] * weight;
            s1 += a[p + 1] * weight;
            s2 += a[p + 2] * weight;
            s3 += a[p + 3] * weight;
        }
        c[at] += s0;
        c[at + 1] += s1;
        c[at + 2] += s2;
        c[at + 3] += s3;
    }

    @Override
    public double sparseDot(double[] values, int[] index, int from, int to, double[] x) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += values[k] * x[index[k]];
        }
        return sum;
    }
}
