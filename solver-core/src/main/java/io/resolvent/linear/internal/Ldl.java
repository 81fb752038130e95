package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.kernel.internal.MatrixKernels.TILE_COLUMNS;

import io.resolvent.internal.Deadline;
import java.util.Arrays;

/**
 * Factors a sparse monotone matrix plus a positive diagonal. No pivot of such a matrix vanishes, so a fill-reducing order
 * serves and is found once. Where the rows' signs can make it symmetric, and so quasi-definite, the factors are LDLᵀ;
 * otherwise they are LDU on the same pattern, at twice the cost. One instance serves one thread.
 */
public final class Ldl {
    /** From this length on, a column is worth a call of the vector kernel. */
    static final int LONG_RUN = 16;

    /** This share of what was subtracted from a pivot is added to it, which outweighs the rounding of that sum. */
    private static final double NOISE = 1e-15;

    /** A pivot of the wrong sign is made this many times as large, so that its error does not spread. */
    private static final double RAISE = 1e3;

    /** The doubles in the widest vector. */
    private static final int VECTOR = 8;

    private final FactorPlan plan;
    private final int[] rows;

    /** The panels of LD, and of (DU)ᵀ. */
    private final double[] lower;

    private final double[] upper;
    private final PanelUpdate[] updates;
    private final double[] inversePivots;

    /** What each column's row is multiplied by, to make the matrix symmetric. */
    private final double[] signs;

    private final double[] permuted;
    private final double[] gathered;
    private int factorisations;

    public Ldl(FactorPlan plan) {
        this.plan = plan;
        int n = plan.size();
        boolean symmetric = plan.coupling.symmetric();
        rows = plan.rows;
        lower = new double[plan.firstValue[plan.panels] + PanelUpdate.OVERRUN];
        upper = symmetric ? lower : new double[lower.length];
        inversePivots = new double[n];
        PanelUpdate ofLower = new PanelUpdate(plan, lower, upper, inversePivots);
        updates = symmetric
                ? new PanelUpdate[] {ofLower}
                : new PanelUpdate[] {ofLower, new PanelUpdate(plan, upper, lower, inversePivots)};
        signs = new double[n];
        Arrays.setAll(signs, k -> symmetric ? plan.coupling.side()[plan.order[k]] : 1);
        permuted = new double[n];
        gathered = new double[n];
    }

    /**
     * Factors scale·M + diag(shift), a panel at a time. But for rounding, no pivot is less than its shift; one that is, is raised.
     *
     * @return the first unknown whose pivot was not even positive, or −1
     */
    public int factor(double scale, double[] shift) {
        factorisations++;
        load(lower, scale, false);
        if (updates.length > 1) {
            load(upper, scale, true);
        }
        double[] subtracted = updates[0].subtracted;
        Arrays.fill(subtracted, 0);
        int failed = -1;
        long work = 0;
        for (int s = 0; s < plan.panels; s++) {
            work = Deadline.checkAfter(work + (long) plan.width(s) * plan.height(s) * plan.height(s));
            int width = plan.width(s);
            if (width > 1 || plan.firstUpdate[s] < plan.firstUpdate[s + 1]) {
                for (PanelUpdate update : updates) {
                    update.applyEarlier(s);
                }
            }
            for (int c = 0; c < width; c++) {
                if (c > 0) {
                    applyOwnColumns(s, c);
                }
                int k = plan.firstColumn[s] + c;
                double least = shift[plan.order[k]] + NOISE * subtracted[k];
                double pivot = signs[k] * lower[plan.firstValue[s] + c * plan.height(s) + c] + least;
                failed = failed < 0 && !(pivot > 0) ? plan.order[k] : failed;
                inversePivots[k] = signs[k] / (pivot >= least ? pivot : pivot > 0 ? least : RAISE * (least - pivot));
            }
        }
        return failed;
    }

    private void load(double[] triangle, double scale, boolean transposed) {
        Coupling coupling = plan.coupling;
        double[] values = coupling.matrix().values();
        int[] index = coupling.matrix().index();
        Arrays.fill(triangle, 0);
        for (int p = 0; p < plan.destination.length; p++) {
            if (plan.destination[p] >= 0) {
                int sign = coupling.symmetric() ? coupling.side()[index[p]] : 1;
                triangle[plan.destination[p]] = scale * sign * values[transposed ? coupling.mirror()[p] : p];
            }
        }
    }

    /** Brings column c of a panel up to date: from earlier tiles of columns by a product, and within its own one by one. */
    private void applyOwnColumns(int s, int c) {
        int height = plan.height(s);
        if (c % TILE_COLUMNS == 0) {
            for (PanelUpdate update : updates) {
                update.apply(s, c, plan.firstRow[s] + c, plan.firstRow[s] + Math.min(c + TILE_COLUMNS, plan.width(s)));
            }
        }
        int diagonal = plan.firstValue[s] + c * height + c;
        for (int k = c - c % TILE_COLUMNS; k < c; k++) {
            int from = plan.firstValue[s] + k * height + c;
            double inverse = inversePivots[plan.firstColumn[s] + k];
            updates[0].subtracted[plan.firstColumn[s] + c] += Math.abs(upper[from] * inverse * lower[from]);
            subtract(upper[from] * inverse, lower, from, diagonal, height - c);
            if (updates.length > 1) {
                subtract(lower[from] * inverse, upper, from, diagonal, height - c);
            }
        }
    }

    /** Subtracts a multiple of one stretch of a triangle from another. */
    private static void subtract(double weight, double[] triangle, int from, int to, int length) {
        if (length >= LONG_RUN) {
            KERNELS.addScaled(-weight, triangle, from, triangle, to, length);
            return;
        }
        for (int i = 0; i < length; i++) {
            triangle[to + i] -= weight * triangle[from + i];
        }
    }

    /** Solves with the matrix last factored, in place. */
    public void solve(double[] x) {
        int[] order = plan.order;
        for (int k = 0; k < order.length; k++) {
            permuted[k] = signs[k] * x[order[k]];
        }
        forward(permuted);
        backward(permuted);
        for (int k = 0; k < order.length; k++) {
            x[order[k]] = permuted[k];
        }
    }

    /** y = (LD)⁻¹y. */
    private void forward(double[] y) {
        for (int s = 0; s < plan.panels; s++) {
            int top = plan.firstRow[s];
            int end = plan.firstRow[s + 1];
            int first = plan.firstColumn[s];
            int width = plan.firstColumn[s + 1] - first;
            if (width > 2 && end - top >= LONG_RUN) {
                forwardDensely(s, y);
                continue;
            }
            for (int c = 0, offset = plan.firstValue[s] - top; c < width; c++, offset += end - top) {
                double value = y[first + c] * inversePivots[first + c];
                y[first + c] = value;
                for (int i = top + c + 1; i < end; i++) {
                    y[rows[i]] -= value * lower[offset + i];
                }
            }
        }
    }

    private void forwardDensely(int s, double[] y) {
        int height = gather(s, y);
        int width = plan.width(s);
        for (int c = 0, column = plan.firstValue[s]; c < width; c++, column += height) {
            double value = gathered[c] * inversePivots[plan.firstColumn[s] + c];
            gathered[c] = value;
            // Vectors that begin at the same places for every column can be read back as soon as they are stored.
            int aligned = Math.min(height, (c | (VECTOR - 1)) + 1);
            for (int i = c + 1; i < aligned; i++) {
                gathered[i] -= value * lower[column + i];
            }
            KERNELS.addScaled(-value, lower, column + aligned, gathered, aligned, height - aligned);
        }
        for (int i = 0; i < height; i++) {
            y[rows[plan.firstRow[s] + i]] = gathered[i];
        }
    }

    /** y = U⁻¹y. */
    private void backward(double[] y) {
        for (int s = plan.panels - 1; s >= 0; s--) {
            int top = plan.firstRow[s];
            int end = plan.firstRow[s + 1];
            int first = plan.firstColumn[s];
            int width = plan.firstColumn[s + 1] - first;
            if (width > 2 && end - top >= LONG_RUN) {
                backwardDensely(s, y);
                continue;
            }
            for (int c = width - 1, offset = plan.firstValue[s + 1] - end; c >= 0; c--, offset -= end - top) {
                double sum = 0;
                for (int i = top + c + 1; i < end; i++) {
                    sum += upper[offset + i] * y[rows[i]];
                }
                y[first + c] -= sum * inversePivots[first + c];
            }
        }
    }

    private void backwardDensely(int s, double[] y) {
        int height = gather(s, y);
        for (int c = plan.width(s) - 1; c >= 0; c--) {
            double sum = KERNELS.dot(upper, plan.firstValue[s] + c * height + c + 1, gathered, c + 1, height - c - 1);
            gathered[c] -= sum * inversePivots[plan.firstColumn[s] + c];
            y[plan.firstColumn[s] + c] = gathered[c];
        }
    }

    /** Copies out the entries in a panel's rows, and returns their number. */
    private int gather(int s, double[] y) {
        int top = plan.firstRow[s];
        int height = plan.height(s);
        for (int i = 0; i < height; i++) {
            gathered[i] = y[rows[top + i]];
        }
        return height;
    }

    public int factorisations() {
        return factorisations;
    }
}
