package io.resolvent.linear.internal;

import io.resolvent.internal.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a factor L as a forest, in which a column's parent is its first row below the diagonal.
 *
 * @param order the unknown of each column
 * @param parent 0 for a root
 * @param below how many entries each column has below the diagonal
 */
record EliminationTree(int[] order, int[] parent, int[] below) {
    /** The tree of a symmetric pattern in a fill-reducing order, or null if L would have more than so many entries. */
    static @Nullable EliminationTree of(Sparse pattern, long mostFill) {
        int[] order = Ordering.of(pattern, mostFill);
        if (order == null) {
            return null;
        }
        EliminationTree tree = new EliminationTree(order, new int[order.length], new int[order.length]);
        int[] place = inverse(order);
        int[] visited = new int[order.length];
        long fill = 0;
        long work = 0;
        for (int k = 0; k < order.length && fill <= mostFill; k++) {
            int added = tree.addRow(k, pattern, place, visited);
            work = Deadline.checkAfter(work + added);
            fill += added;
        }
        return fill > mostFill ? null : tree.withChainsTogether();
    }

    static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int k = 0; k < permutation.length; k++) {
            inverse[permutation[k]] = k;
        }
        return inverse;
    }

    /** Row k of L holds the nodes on the tree's paths from the entries of the matrix's row. Returns their number. */
    private int addRow(int k, Sparse pattern, int[] place, int[] visited) {
        int added = 0;
        for (int p = pattern.starts()[order[k]]; p < pattern.starts()[order[k] + 1]; p++) {
            for (int i = place[pattern.index()[p]]; i < k && visited[i] != k; i = parent[i]) {
                parent[i] = parent[i] == 0 ? k : parent[i];
                visited[i] = k;
                below[i]++;
                added++;
            }
        }
        return added;
    }

    /** The same factor in a postorder that puts each column straight after its longest child, so that they may share a panel. */
    private EliminationTree withChainsTogether() {
        int n = order.length;
        int[] descendants = new int[n];
        int[] longest = new int[n];
        for (int j = 0; j < n; j++) {
            int up = parent[j];
            if (up > 0) {
                longest[up] = descendants[up] == 0 || below[j] >= below[longest[up]] ? j : longest[up];
                descendants[up] += descendants[j] + 1;
            }
        }
        // From the roots down, each subtree is given a stretch of places, of which its own root takes the last.
        int[] place = new int[n];
        int[] free = new int[n];
        EliminationTree sorted = new EliminationTree(new int[n], new int[n], new int[n]);
        for (int j = n - 1, top = n - 1; j >= 0; j--) {
            int up = parent[j];
            if (up == 0) {
                place[j] = top;
                top -= descendants[j] + 1;
            } else if (longest[up] == j) {
                place[j] = place[up] - 1;
            } else {
                place[j] = free[up];
                free[up] -= descendants[j] + 1;
            }
            free[j] = place[j] - descendants[longest[j]] - 2;
            sorted.order[place[j]] = order[j];
            sorted.parent[place[j]] = up == 0 ? 0 : place[up];
            sorted.below[place[j]] = below[j];
        }
        return sorted;
    }
}
