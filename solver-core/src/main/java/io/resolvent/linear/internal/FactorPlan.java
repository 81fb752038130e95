package io.resolvent.linear.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The order and the pattern of a sparse factor, which hold for any values. Consecutive columns with nearly the same rows form
 * a supernode, and are stored as one dense panel, by columns. A panel's first rows are its own columns.
 */
public final class FactorPlan {
    /** A factor may take a quarter of the heap, at sixteen bytes an entry. */
    private static final long MOST_FILL = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 64);

    /** A tile's rows of a panel this wide fill half of the first-level cache. */
    static final int WIDEST = 96;

    /** The share of a panel that may be zeros, which are added so that more columns can join it. */
    private static final double PADDING = 0.1;

    /** A multiply-add in a wide panel is about this many times as quick as one in a sparse product. */
    private static final int DENSE_SPEED = 16;

    final Coupling coupling;

    /** The unknown of each column. */
    final int[] order;

    final int panels;

    // Where each panel begins among the columns, the rows and the values. One more entry ends the last.
    final int[] firstColumn;
    final int[] firstRow;
    final int[] firstValue;
    final int[] rows;

    /** Panel t is updated by the earlier panels source[u] for u from firstUpdate[t], with their rows from sourceRow[u] on. */
    final int[] firstUpdate;

    final int[] source;
    final int[] sourceRow;

    /** For each entry of the matrix on or below the diagonal, its place among the values; −1 for the others. */
    final int[] destination;

    private final int[] panelOf;

    /** Returns null if the factor would not fit in memory. */
    public static @Nullable FactorPlan of(Coupling coupling) {
        EliminationTree tree = EliminationTree.of(coupling.matrix(), MOST_FILL);
        return tree == null ? null : new FactorPlan(coupling, tree);
    }

    /** The work of factoring a matrix, in products with it; 0 if its factor would not fit. */
    public static long cost(Coupling coupling) {
        FactorPlan plan = of(coupling);
        return plan == null ? 0 : plan.cost();
    }

    private FactorPlan(Coupling coupling, EliminationTree tree) {
        this.coupling = coupling;
        order = tree.order();
        panelOf = new int[order.length];
        firstColumn = divide(tree);
        panels = firstColumn.length - 1;
        firstRow = new int[panels + 1];
        firstValue = new int[panels + 1];
        int[] parent = new int[panels];
        for (int s = 0; s < panels; s++) {
            int last = firstColumn[s + 1] - 1;
            firstRow[s + 1] = firstRow[s] + width(s) + tree.below()[last];
            firstValue[s + 1] = firstValue[s] + width(s) * height(s);
            parent[s] = panelOf[tree.parent()[last]];
        }
        rows = new int[firstRow[panels]];
        firstUpdate = new int[panels + 1];
        source = new int[rows.length - order.length];
        sourceRow = new int[source.length];
        destination = new int[coupling.matrix().storedEntries()];
        Arrays.fill(destination, -1);
        int[] place = EliminationTree.inverse(order);
        int[] end = Arrays.copyOf(firstRow, panels);
        for (int t = 0; t < panels; t++) {
            firstUpdate[t + 1] = firstUpdate[t];
            for (int k = firstColumn[t]; k < firstColumn[t + 1]; k++) {
                rows[end[t]++] = k;
                addRow(k, place, parent, end);
            }
        }
    }

    private int[] divide(EliminationTree tree) {
        int[] firsts = new int[order.length + 1];
        int count = 0;
        double entries = 0;
        for (int j = 0; j < order.length; j++) {
            int width = j == 0 ? 0 : j - firsts[count - 1] + 1;
            entries += tree.below()[j] + 1;
            double stored = width * (tree.below()[j] + (width + 1) / 2.0);
            if (j == 0 || tree.parent()[j - 1] != j || width > WIDEST || entries < (1 - PADDING) * stored) {
                firsts[count++] = j;
                entries = tree.below()[j] + 1;
            }
            panelOf[j] = count - 1;
        }
        firsts[count] = order.length;
        return Arrays.copyOf(firsts, count + 1);
    }

    /** Appends row k to the panels that have it: those on the tree's paths from the entries of the matrix's row. */
    private void addRow(int k, int[] place, int[] parent, int[] end) {
        Sparse a = coupling.matrix();
        int t = panelOf[k];
        for (int p = a.starts()[order[k]]; p < a.starts()[order[k] + 1]; p++) {
            int j = place[a.index()[p]];
            if (j <= k) {
                for (int s = panelOf[j]; rows[end[s] - 1] != k; s = parent[s]) {
                    if (rows[end[s] - 1] < firstColumn[t]) {
                        source[firstUpdate[t + 1]] = s;
                        sourceRow[firstUpdate[t + 1]++] = end[s];
                    }
                    rows[end[s]++] = k;
                }
                int s = panelOf[j];
                destination[coupling.mirror()[p]] =
                        firstValue[s] + (j - firstColumn[s]) * height(s) + end[s] - 1 - firstRow[s];
            }
        }
    }

    int width(int panel) {
        return firstColumn[panel + 1] - firstColumn[panel];
    }

    int height(int panel) {
        return firstRow[panel + 1] - firstRow[panel];
    }

    public int size() {
        return order.length;
    }

    /** Those that L stores below its diagonal. */
    public long entries() {
        return IntStream.range(0, panels)
                .mapToLong(s -> width(s) * (2L * height(s) - width(s) - 1) / 2)
                .sum();
    }

    /** The work of one factorisation, in products with the matrix. */
    public long cost() {
        double sum = 0;
        for (int s = 0; s < panels; s++) {
            double length = height(s) - width(s) / 2.0 + 1;
            sum += length * length / 2 * Math.max(1, width(s) / (double) DENSE_SPEED);
        }
        return (long)
                ((coupling.symmetric() ? sum : 2 * sum) / (coupling.matrix().storedEntries() + order.length));
    }

    /** The same in solves with the factor, each of which also passes over the matrix and some ten vectors. */
    public double costInSolves() {
        double product = coupling.matrix().storedEntries();
        return cost() * product / (2.0 * entries() + product + 10.0 * size());
    }
}
