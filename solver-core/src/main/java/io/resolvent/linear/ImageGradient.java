package io.resolvent.linear;

import static io.resolvent.kernel.internal.Active.KERNELS;

import java.util.Arrays;

/** Works a row at a time, so that its several short passes stay in the first-level cache. */
record ImageGradient(int height, int width) implements LinearMap {
    @Override
    public int rows() {
        return 2 * columns();
    }

    @Override
    public int columns() {
        return height * width;
    }

    @Override
    public void apply(double[] x, double[] out) {
        Products.check(this, x, out);
        int pixels = columns();
        for (int row = 0; row < pixels; row += width) {
            System.arraycopy(x, row + 1, out, row, width - 1);
            KERNELS.addScaled(-1, x, row, out, row, width - 1);
            out[row + width - 1] = 0;
            if (row + width < pixels) {
                System.arraycopy(x, row + width, out, pixels + row, width);
                KERNELS.addScaled(-1, x, row, out, pixels + row, width);
            }
        }
        Arrays.fill(out, 2 * pixels - width, 2 * pixels, 0);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        Products.check(this, out, y);
        int pixels = columns();
        for (int row = 0; row < pixels; row += width) {
            out[row] = 0;
            System.arraycopy(y, row, out, row + 1, width - 1);
            KERNELS.addScaled(-1, y, row, out, row, width - 1);
            if (row > 0) {
                KERNELS.addScaled(1, y, pixels + row - width, out, row, width);
            }
            if (row + width < pixels) {
                KERNELS.addScaled(-1, y, pixels + row, out, row, width);
            }
        }
    }

    @Override
    public double norm() {
        return Math.sqrt(8);
    }
}
