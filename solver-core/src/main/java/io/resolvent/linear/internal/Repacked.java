package io.resolvent.linear.internal;

import io.resolvent.kernel.internal.Active;
import io.resolvent.kernel.internal.Strips;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The products of a dense matrix that fits in cache, from copies in which a product can skip the zeros of its vector. */
final class Repacked {
    /** Up to this many entries, the strips of a matrix and of its transpose fit in a second-level cache. */
    private static final int SMALL = 1 << 15;

    /** A shorter column fills no strip, and is not worth a pass of its own. Only a matrix with few of them can afford that. */
    private static final int SHORT = 32;

    private static final int FEW = 256;

    /** A second copy of more than 8 MB pushes the first out of the last cache, and gains nothing. */
    private static final int LARGE = 1 << 20;

    private Repacked() {}

    /** Makes the copies, and returns the source of each solve's products. */
    static Supplier<Multiplier> of(Dense a) {
        int m = a.rows();
        int n = a.columns();
        double[] entries = a.entries();
        if (!Active.VECTOR || entries.length > LARGE) {
            return () -> a;
        }
        int down = a.isRowMajor() ? n : 1;
        int across = a.isRowMajor() ? 1 : m;
        if (entries.length <= SMALL && (Math.max(m, n) <= FEW || Math.min(m, n) >= SHORT)) {
            double[] strips = Strips.of(entries, m, n, down, across);
            double[] adjoint = Strips.of(entries, n, m, across, down);
            return () -> new InStrips(strips, adjoint, new double[Math.max(m, n)], new int[Math.max(m, n)]);
        }
        Dense lines = a.isRowMajor() ? a : new Dense(n, m, entries, true, 1);
        Dense other = new Dense(m, n, new double[entries.length], !a.isRowMajor(), 1);
        lines.gather(
                IntStream.range(0, lines.columns()).toArray(), lines.columns(), 0, lines.rows(), other.entries(), 0);
        return () -> a.isRowMajor() ? new BothWays(a, other) : new BothWays(other, a);
    }

    private record InStrips(double[] strips, double[] adjoint, double[] zeros, int[] live) implements Multiplier {
        @Override
        public void apply(double[] x, double[] out) {
            apply(x, 0, zeros, out);
        }

        @Override
        public void apply(double[] x, double sign, double[] offset, double[] out) {
            Strips.multiply(strips, x, sign, offset, live, out);
        }

        @Override
        public void applyAdjoint(double[] y, double[] out) {
            Strips.multiply(adjoint, y, 0, zeros, live, out);
        }
    }

    private record BothWays(Dense byRows, Dense byColumns) implements Multiplier {
        @Override
        public void apply(double[] x, double[] out) {
            (out.length < SHORT ? byRows : byColumns).apply(x, out);
        }

        @Override
        public void applyAdjoint(double[] y, double[] out) {
            (out.length < SHORT ? byColumns : byRows).applyAdjoint(y, out);
        }

        /** By rows the matrix is read once, and by columns once and again for each entry of x that is not 0. */
        @Override
        public void leastSquaresGradient(double[] x, double[] b, double[] residual, double[] out) {
            int zeros = 0;
            for (double entry : x) {
                zeros += Double.doubleToRawLongBits(entry) == 0 ? 1 : 0;
            }
            (2 * zeros > x.length && b.length >= SHORT ? byColumns : byRows).leastSquaresGradient(x, b, residual, out);
        }
    }
}
