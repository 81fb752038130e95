package io.resolvent.linear;

import static io.resolvent.kernel.internal.Active.KERNELS;

import java.util.Arrays;

/** Each tap adds a shifted row to a row; only the few pixels that fall over the border are taken singly. */
record Blur(int height, int width, Matrix kernel) implements LinearMap {
    @Override
    public int rows() {
        return height * width;
    }

    @Override
    public int columns() {
        return rows();
    }

    @Override
    public void apply(double[] x, double[] out) {
        convolve(x, out, false);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        convolve(y, out, true);
    }

    private void convolve(double[] in, double[] out, boolean adjoint) {
        Products.check(this, in, out);
        Arrays.fill(out, 0);
        for (int i = 0; i < height; i++) {
            for (int p = 0; p < kernel.rows(); p++) {
                int source = mirrored(i + kernel.rows() / 2 - p, height) * width;
                for (int q = 0; q < kernel.columns(); q++) {
                    addRow(kernel.get(p, q), source, i * width, kernel.columns() / 2 - q, in, out, adjoint);
                }
            }
        }
    }

    private void addRow(double tap, int source, int target, int shift, double[] in, double[] out, boolean adjoint) {
        int inside = Math.max(width - Math.abs(shift), 0);
        int first = shift < 0 ? width - inside : 0;
        for (int j = 0; j < width; ) {
            int length = j == first && inside > 0 ? inside : 1;
            int from = source + mirrored(j + shift, width);
            KERNELS.addScaled(tap, in, adjoint ? target + j : from, out, adjoint ? from : target + j, length);
            j += length;
        }
    }

    private static int mirrored(int place, int length) {
        int folded = Math.floorMod(place, 2 * length);
        return folded < length ? folded : 2 * length - 1 - folded;
    }
}
