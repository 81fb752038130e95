package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;

import io.resolvent.internal.Deadline;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Factors a sparse monotone matrix plus a positive diagonal. No pivot of such a matrix vanishes, so a fill-reducing
 * order serves and is found once. Where the rows' signs can make it symmetric, and so quasi-definite, the factors are
 * LDLᵀ; otherwise they are LDU on the same pattern, at twice the cost. One instance serves one thread.
 */
public final class Ldl {
    /** A factor may take a quarter of the heap, at twenty bytes an entry. */
    private static final long MOST_FILL = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 80);
    /** From this length on, a column without gaps is worth a call of the vector kernel. */
    private static final int LONG_RUN = 24;

    /** The order and the factor's pattern, which hold for any values. */
    public record Plan(Coupling coupling, int[] order, int[] place, int[] parent, int[] starts) {
        /** Returns null if the factor would not fit in memory. */
        public static @Nullable Plan of(Coupling coupling) {
            Sparse a = coupling.matrix();
            int[] order = Ordering.of(a, MOST_FILL);
            if (order == null) {
                return null;
            }
            int n = order.length;
            int[] place = new int[n];
            for (int k = 0; k < n; k++) {
                place[order[k]] = k;
            }
            int[] parent = new int[n];
            int[] visited = new int[n];
            int[] starts = new int[n + 1];
            long fill = 0;
            long work = 0;
            for (int k = 0; k < n; k++) {
                work = Deadline.checkAfter(work);
                visited[k] = k;
                // Row k of L holds the nodes on the tree's paths from the entries of the matrix's row.
                for (int p = a.starts()[order[k]]; p < a.starts()[order[k] + 1]; p++) {
                    for (int i = place[a.index()[p]]; i < k && visited[i] != k; i = parent[i]) {
                        parent[i] = parent[i] == 0 ? k : parent[i];
                        visited[i] = k;
                        starts[i + 1]++;
                        fill++;
                        work++;
                    }
                }
                if (fill > MOST_FILL) {
                    return null;
                }
            }
            for (int k = 0; k < n; k++) {
                starts[k + 1] += starts[k];
            }
            return new Plan(coupling, order, place, parent, starts);
        }

        /** Those of L below its diagonal. */
        public long entries() {
            return starts[order.length];
        }

        /** The work of one factorisation, in products with the matrix. */
        public long cost() {
            double sum = 0;
            for (int k = 0; k < order.length; k++) {
                double length = starts[k + 1] - starts[k];
                sum += (length + 2) * (length + 2) / 2;
            }
            return (long)
                    ((coupling.symmetric() ? sum : 2 * sum) / (coupling.matrix().storedEntries() + order.length));
        }
    }

    private final Plan plan;
    private final boolean symmetric;
    private final int[] starts;
    private final int[] ends;
    private final int[] index;
    private final double[] lower;
    /** The columns of Uᵀ. */
    private final double[] upper;

    private final double[] pivots;
    private final double[] row;
    private final double[] column;
    private final int[] path;
    private final int[] visited;

    public Ldl(Plan plan) {
        this.plan = plan;
        int n = plan.order.length;
        symmetric = plan.coupling.symmetric();
        starts = plan.starts;
        ends = new int[n];
        index = new int[starts[n]];
        lower = new double[index.length];
        upper = symmetric ? lower : new double[index.length];
        pivots = new double[n];
        row = new double[n];
        column = symmetric ? row : new double[n];
        path = new int[n];
        visited = new int[n];
    }

    /**
     * Factors scale·M + diag(shift), a row at a time. A pivot that is not positive beyond its rounding is raised.
     *
     * @return the first unknown at which that happened, or −1
     */
    public int factor(double scale, double[] shift) {
        int raised = -1;
        Arrays.fill(row, 0);
        Arrays.fill(column, 0);
        long work = 0;
        for (int k = 0; k < pivots.length; k++) {
            work = Deadline.checkAfter(work);
            int unknown = plan.order[k];
            int top = scatter(k, scale);
            double pivot = row[k] + sign(unknown) * shift[unknown];
            double size = Math.abs(pivot);
            row[k] = 0;
            column[k] = 0;
            ends[k] = starts[k];
            for (; top < pivots.length; top++) {
                int j = path[top];
                double inRow = row[j];
                double inColumn = column[j];
                row[j] = 0;
                column[j] = 0;
                subtract(inRow, upper, j, row);
                if (!symmetric) {
                    subtract(inColumn, lower, j, column);
                    upper[ends[j]] = inColumn / pivots[j];
                }
                work += ends[j] - starts[j] + 1L;
                double entry = inRow / pivots[j];
                lower[ends[j]] = entry;
                index[ends[j]++] = k;
                pivot -= entry * inColumn;
                size += Math.abs(entry * inColumn);
            }
            if (!(sign(unknown) * pivot > 1e-15 * size)) {
                raised = raised < 0 ? unknown : raised;
                pivot = sign(unknown) * Math.max(1e-10 * size, Math.abs(pivot));
            }
            pivots[k] = pivot;
        }
        return raised;
    }

    /** The work of factoring a matrix, in products with it; 0 if its factor would not fit. */
    public static long cost(Coupling coupling) {
        Plan plan = Plan.of(coupling);
        return plan == null ? 0 : plan.cost();
    }

    private int sign(int unknown) {
        return symmetric ? plan.coupling.side()[unknown] : 1;
    }

    /** Loads row and column k, and leaves the pattern of that row of L in path, from the index returned. */
    private int scatter(int k, double scale) {
        Sparse a = plan.coupling.matrix();
        int unknown = plan.order[k];
        int top = pivots.length;
        visited[k] = k;
        for (int p = a.starts()[unknown]; p < a.starts()[unknown + 1]; p++) {
            int i = plan.place[a.index()[p]];
            if (i <= k) {
                column[i] = scale * a.values()[p];
                row[i] = scale * sign(unknown) * a.values()[plan.coupling.mirror()[p]];
                int length = 0;
                for (; visited[i] != k; i = plan.parent[i]) {
                    path[length++] = i;
                    visited[i] = k;
                }
                top -= length;
                System.arraycopy(path, 0, path, top, length);
            }
        }
        return top;
    }

    private boolean isRun(int j) {
        int length = ends[j] - starts[j];
        return length >= LONG_RUN && index[ends[j] - 1] - index[starts[j]] < length;
    }

    /** x −= weight·(column j of a factor). */
    private void subtract(double weight, double[] factor, int j, double[] x) {
        if (isRun(j)) {
            KERNELS.addScaled(-weight, factor, starts[j], x, index[starts[j]], ends[j] - starts[j]);
        } else {
            MATRIX_KERNELS.sparseAddScaled(-weight, factor, index, starts[j], ends[j], x);
        }
    }

    /** Solves with the matrix last factored, in place. */
    public void solve(double[] x) {
        int n = pivots.length;
        for (int k = 0; k < n; k++) {
            row[k] = sign(plan.order[k]) * x[plan.order[k]];
        }
        for (int k = 0; k < n; k++) {
            subtract(row[k], lower, k, row);
        }
        for (int k = n - 1; k >= 0; k--) {
            row[k] = row[k] / pivots[k]
                    - (isRun(k)
                            ? KERNELS.dot(upper, starts[k], row, index[starts[k]], ends[k] - starts[k])
                            : MATRIX_KERNELS.sparseDot(upper, index, starts[k], ends[k], row));
            x[plan.order[k]] = row[k];
        }
    }
}
