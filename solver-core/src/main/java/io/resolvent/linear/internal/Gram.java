package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;

import io.resolvent.internal.Deadline;
import io.resolvent.kernel.internal.MatrixKernels;

/** Products of lines with one another, in blocks that stay in cache. */
public final class Gram {
    /** The entries of the lines that are worked on at once. */
    private static final int CACHED = 1 << 16;

    private Gram() {}

    /** How long a stretch of so many lines to take at a time. */
    public static int stretch(int lines) {
        return Math.max(512, CACHED / lines & -64);
    }

    /** out[p − from][q] += ⟨line p, line q⟩ for from ≤ p < to and q ≤ p, where line p begins at starts[p]. */
    public static void add(double[] data, int[] starts, int from, int to, int length, double[][] out) {
        double[] block = new double[MatrixKernels.BLOCK_SPACE];
        int[] at = new int[to + 3];
        int stretch = stretch(to - from);
        long work = 0;
        for (int top = 0; top < length; top += stretch) {
            for (int q = 0; q < at.length; q++) {
                at[q] = starts[Math.min(q, to - 1)] + top;
            }
            for (int q = 0; q < to; q += 4) {
                work = Deadline.checkAfter(work + 4L * (to - from) * Math.min(stretch, length));
                for (int p = from + (Math.max(q - from, 0) & -4); p < to; p += 4) {
                    MATRIX_KERNELS.gramBlock(data, at, p, q, Math.min(stretch, length - top), block);
                    for (int i = p; i < Math.min(p + 4, to); i++) {
                        for (int j = q; j < Math.min(q + 4, i + 1); j++) {
                            out[i - from][j] += block[4 * (i - p) + j - q];
                        }
                    }
                }
            }
        }
    }
}
