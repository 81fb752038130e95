package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;
import static io.resolvent.kernel.internal.MatrixKernels.TILE_COLUMNS;

import java.util.Arrays;

/**
 * Subtracts from one panel of a factor what earlier columns contribute: target(i, j) −= Σₖ own(i, k)·other(j, k)/pivot(k).
 * "Own" is the triangle that is being computed, and "other" the transposed one, which in a symmetric matrix is the same.
 */
final class PanelUpdate {
    private static final int TILE_ROWS = MATRIX_KERNELS.tileRows();

    /** The values need this many more at their end, since the last tile of a panel reads past its rows. */
    static final int OVERRUN = TILE_ROWS;

    /** An update of fewer multiply-adds for each row, or of fewer rows, is quicker without tiles. */
    private static final int LEAST_TILED = 6;

    private static final int LEAST_ROWS = 6;

    private final FactorPlan plan;
    private final int[] rows;
    private final double[] own;
    private final double[] other;
    private final double[] inversePivots;

    /** For each column, the sum of the sizes of what has been subtracted from its diagonal. */
    final double[] subtracted;

    /** For each row of the target, its place in the panel. */
    private final int[] position;

    /** The factors −other(j, k)/pivot(k), with a line for each j. */
    private final double[] weights;

    private final int[] lines;
    private final double[] tile = new double[TILE_ROWS * TILE_COLUMNS];
    private int target;
    private int targetHeight;

    PanelUpdate(FactorPlan plan, double[] own, double[] other, double[] inversePivots) {
        this.plan = plan;
        this.own = own;
        this.other = other;
        this.inversePivots = inversePivots;
        rows = plan.rows;
        position = new int[plan.size()];
        subtracted = new double[plan.size()];
        int widest = Math.min(plan.size(), FactorPlan.WIDEST);
        lines = new int[widest + TILE_COLUMNS];
        Arrays.setAll(lines, j -> j * widest);
        weights = new double[lines.length * widest];
    }

    /** Makes a panel the target, and applies all earlier panels to it. */
    void applyEarlier(int panel) {
        target = plan.firstValue[panel];
        targetHeight = plan.height(panel);
        for (int i = 0, top = plan.firstRow[panel]; i < targetHeight; i++) {
            position[rows[top + i]] = i;
        }
        int beyond = plan.firstColumn[panel + 1];
        for (int u = plan.firstUpdate[panel]; u < plan.firstUpdate[panel + 1]; u++) {
            int source = plan.source[u];
            int from = plan.sourceRow[u];
            int to = from + 1;
            while (to < plan.firstRow[source + 1] && rows[to] < beyond) {
                to++;
            }
            apply(source, plan.width(source), from, to);
        }
    }

    /** Applies a panel's first columns, so many deep, to those of the target's columns that its rows [from, to) name. */
    void apply(int source, int depth, int from, int to) {
        int end = plan.firstRow[source + 1];
        int height = plan.height(source);
        // The entry for rows[i] in the source's first column is at offset + i.
        int offset = plan.firstValue[source] - plan.firstRow[source];
        int pivot = plan.firstColumn[source];
        if (depth > 1 && depth * (to - from) >= LEAST_TILED && end - from >= LEAST_ROWS) {
            for (int k = 0; k < depth; k++) {
                for (int j = from; j < to; j++) {
                    double weight = other[offset + k * height + j] * inversePivots[pivot + k];
                    weights[lines[j - from] + k] = -weight;
                    subtracted[rows[j]] += Math.abs(weight * own[offset + k * height + j]);
                }
            }
            byTiles(offset, height, depth, from, to, end);
            return;
        }
        boolean gapless = position[rows[end - 1]] - position[rows[from]] < end - from;
        for (int k = 0; k < depth; k++, offset += height) {
            for (int j = from; j < to; j++) {
                double weight = other[offset + j] * inversePivots[pivot + k];
                int column = target + position[rows[j]] * targetHeight;
                subtracted[rows[j]] += Math.abs(weight * own[offset + j]);
                if (gapless && end - j >= Ldl.LONG_RUN) {
                    KERNELS.addScaled(-weight, own, offset + j, own, column + position[rows[j]], end - j);
                    continue;
                }
                for (int i = j; i < end; i++) {
                    own[column + position[rows[i]]] -= weight * own[offset + i];
                }
            }
        }
    }

    /** A whole tile without gaps in the target is summed in place. What that writes above the diagonal is never read. */
    private void byTiles(int offset, int height, int depth, int from, int to, int end) {
        for (int i = from; i < end; i += TILE_ROWS) {
            int count = Math.min(TILE_ROWS, end - i);
            boolean gapless = position[rows[i + count - 1]] - position[rows[i]] < count;
            for (int j = from; j < Math.min(to, i + count); j += TILE_COLUMNS) {
                int last = Math.min(j + TILE_COLUMNS, to) - 1;
                if (gapless && count == TILE_ROWS && last - j == TILE_COLUMNS - 1 && rows[last] - rows[j] == last - j) {
                    int corner = target + position[rows[j]] * targetHeight + position[rows[i]];
                    MATRIX_KERNELS.addTile(
                            own, offset + i, height, weights, lines, j - from, depth, own, corner, targetHeight);
                } else {
                    Arrays.fill(tile, 0);
                    MATRIX_KERNELS.addTile(
                            own, offset + i, height, weights, lines, j - from, depth, tile, 0, TILE_ROWS);
                    for (int c = j; c <= last; c++) {
                        scatter((c - j) * TILE_ROWS, target + position[rows[c]] * targetHeight, i, count, gapless);
                    }
                }
            }
        }
    }

    private void scatter(int from, int column, int firstRow, int count, boolean gapless) {
        if (gapless) {
            KERNELS.addScaled(1, tile, from, own, column + position[rows[firstRow]], count);
            return;
        }
        for (int i = 0; i < count; i++) {
            own[column + position[rows[firstRow + i]]] += tile[from + i];
        }
    }
}
