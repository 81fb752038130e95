package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;
import static io.resolvent.kernel.internal.MatrixKernels.TILE_COLUMNS;

import io.resolvent.internal.Deadline;
import java.util.Arrays;

/** Products of lines with one another, in blocks that stay in cache. */
public final class Gram {
    /** The entries of the lines that are worked on at once. */
    private static final int CACHED = 1 << 16;

    private static final int TILE_ROWS = MATRIX_KERNELS.tileRows();

    /** So many lines, so deep, are packed at a time. They take 384 KB, and stay in the second-level cache. */
    private static final int BAND = 128;

    private static final int DEPTH = 384;

    /** Fewer new lines than this would leave most of a tile empty. */
    private static final int FEWEST_PACKED = TILE_ROWS / 4;

    private Gram() {}

    /** How long a stretch of so many lines to take at a time. */
    public static int stretch(int lines) {
        return Math.max(512, CACHED / lines & -64);
    }

    /** out[p − from][q] += ⟨line p, line q⟩ for from ≤ p < to and q ≤ p, where line p begins at starts[p]. */
    public static void add(double[] data, int[] starts, int from, int to, int length, double[][] out) {
        if (to - from < FEWEST_PACKED) {
            addSingly(data, starts, from, to, length, out);
            return;
        }
        // Tiles are counted back from the last line, so that the one with room to spare has the fewest products.
        int begin = to - roundUp(to - from, TILE_ROWS);
        int widest = Math.min(to - begin, BAND);
        int[] at = new int[to + TILE_COLUMNS];
        double[] packed = new double[widest * Math.min(length, DEPTH)];
        double[] sums = new double[widest * roundUp(to, TILE_COLUMNS)];
        long work = 0;
        for (int first = begin; first < to; first += BAND) {
            int last = Math.min(to, first + BAND);
            for (int top = 0; top < length; top += DEPTH) {
                int depth = Math.min(DEPTH, length - top);
                work = Deadline.checkAfter(work + (long) depth * last * (last - first));
                for (int q = 0; q < at.length; q++) {
                    at[q] = starts[Math.min(q, to - 1)] + top;
                }
                for (int p = first; p < last; p += 2) {
                    if (p + 1 >= from) {
                        int place = (p - first) / TILE_ROWS * TILE_ROWS * depth + (p - first) % TILE_ROWS;
                        pack(data, at[Math.max(p, 0)], at[p + 1], depth, packed, place);
                    }
                }
                for (int q = 0; q < last; q += TILE_COLUMNS) {
                    for (int p = Math.max(q - first, 0) / TILE_ROWS * TILE_ROWS; p < last - first; p += TILE_ROWS) {
                        MATRIX_KERNELS.addTile(
                                packed, p * depth, TILE_ROWS, data, at, q, depth, sums, q * widest + p, widest);
                    }
                }
            }
            for (int p = Math.max(first, from); p < last; p++) {
                for (int q = 0; q <= p; q++) {
                    out[p - from][q] += sums[p - first + q * widest];
                }
            }
            Arrays.fill(sums, 0, last < to ? widest * roundUp(last, TILE_COLUMNS) : 0, 0);
        }
    }

    private static int roundUp(int count, int multiple) {
        return (count + multiple - 1) / multiple * multiple;
    }

    /** Interleaves two lines with the others of their tile, so that the kernel reads them all in one stream. */
    private static void pack(double[] data, int even, int odd, int depth, double[] packed, int to) {
        for (int k = 0; k < depth; k++) {
            packed[to + k * TILE_ROWS] = data[even + k];
            packed[to + k * TILE_ROWS + 1] = data[odd + k];
        }
    }

    private static void addSingly(double[] data, int[] starts, int from, int to, int length, double[][] out) {
        long work = 0;
        for (int q = 0; q < to; q++) {
            work = Deadline.checkAfter(work + (long) length * (to - from));
            for (int p = Math.max(q, from); p < to; p++) {
                out[p - from][q] += KERNELS.dot(data, starts[p], data, starts[q], length);
            }
        }
    }
}
