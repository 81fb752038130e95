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
    public void gramBlock(double[] a, int[] starts, int i, int j, int length, double[] block) {
        for (int k = 0; k < 16; k++) {
            block[k] = LINE.dot(a, starts[i + k / 4], a, starts[j + k % 4], length);
        }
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
