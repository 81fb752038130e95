package io.resolvent.linear.internal;

import io.resolvent.internal.Deadline;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff, 1996). An eliminated node becomes an
 * element: the clique of its neighbours, kept as one list.
 */
final class Ordering {
    private static final int NONE = -1;

    private final int[][] neighbours;
    private final int[] neighbourCount;
    private final int[][] elements;
    private final int[] elementCount;
    /** Each element's nodes; empty once a later element has absorbed it. */
    private final int[][] members;
    /** How many of an element's nodes lie outside the pivot's clique, valid where its mark is the pivot. */
    private final int[] outside;

    private final int[] mark;
    private final boolean[] gone;
    private final int[] clique;

    // The nodes of each degree, as doubly linked lists.
    private final int[] degree;
    private final int[] first;
    private final int[] next;
    private final int[] previous;
    private int least;

    private final int[] order;
    private int ordered;
    private int left;
    private long work;

    private Ordering(int n) {
        neighbours = new int[n][];
        neighbourCount = new int[n];
        elements = new int[n][2];
        elementCount = new int[n];
        members = new int[n][0];
        outside = new int[n];
        mark = new int[n];
        gone = new boolean[n];
        clique = new int[n];
        degree = new int[n];
        first = new int[n + 1];
        next = new int[n];
        previous = new int[n];
        order = new int[n];
        Arrays.fill(mark, NONE);
        Arrays.fill(first, NONE);
    }

    /** The nodes of a symmetric pattern in the order of elimination, or null once the factor is seen to pass a size. */
    static int @Nullable [] of(Sparse pattern, long mostFill) {
        return new Ordering(pattern.rows()).run(pattern, mostFill);
    }

    private int @Nullable [] run(Sparse pattern, long mostFill) {
        int n = order.length;
        int[] starts = pattern.starts();
        // A crowded node would be scanned at nearly every step, and would come last anyway.
        double crowded = Math.max(16, 10 * Math.sqrt(n));
        int[] last = IntStream.range(0, n)
                .filter(j -> starts[j + 1] - starts[j] > crowded)
                .boxed()
                .sorted(Comparator.comparingInt(j -> starts[j + 1] - starts[j]))
                .mapToInt(j -> j)
                .toArray();
        for (int j : last) {
            gone[j] = true;
        }
        left = n - last.length;
        System.arraycopy(last, 0, order, left, last.length);
        for (int j = n - 1; j >= 0; j--) {
            neighbours[j] = new int[gone[j] ? 0 : starts[j + 1] - starts[j]];
            if (!gone[j]) {
                for (int k = starts[j]; k < starts[j + 1]; k++) {
                    int i = pattern.index()[k];
                    if (i != j && !gone[i]) {
                        neighbours[j][neighbourCount[j]++] = i;
                    }
                }
                link(j, neighbourCount[j]);
            }
        }
        for (long fill = 0; left > 0; ) {
            work = Deadline.checkAfter(work);
            while (first[least] == NONE) {
                least++;
            }
            fill += eliminate(first[least]);
            if (fill > mostFill) {
                return null;
            }
        }
        return order;
    }

    /** Returns the entries that this adds to the factor. */
    private long eliminate(int pivot) {
        unlink(pivot);
        emit(pivot);
        int size = gather(pivot, neighbours[pivot], neighbourCount[pivot], 0);
        for (int k = 0; k < elementCount[pivot]; k++) {
            int element = elements[pivot][k];
            size = gather(pivot, members[element], members[element].length, size);
            members[element] = new int[0];
        }
        for (int c = 0; c < size; c++) {
            for (int k = 0; k < elementCount[clique[c]]; k++) {
                int element = elements[clique[c]][k];
                outside[element] = (mark[element] == pivot ? outside[element] : members[element].length) - 1;
                mark[element] = pivot;
            }
        }
        int kept = 0;
        for (int c = 0; c < size; c++) {
            int node = clique[c];
            unlink(node);
            degree[node] = prune(node, pivot);
            // A node with no neighbour outside the clique can go at once, at no cost in fill.
            if (degree[node] == 0) {
                emit(node);
            } else {
                clique[kept++] = node;
            }
        }
        members[pivot] = Arrays.copyOf(clique, kept);
        for (int node : members[pivot]) {
            if (elementCount[node] == elements[node].length) {
                elements[node] = Arrays.copyOf(elements[node], 2 * elementCount[node]);
            }
            elements[node][elementCount[node]++] = pivot;
            link(node, Math.min(degree[node] + kept, left) - 1);
        }
        return (long) (size + kept) * (size - kept + 1) / 2;
    }

    private int gather(int pivot, int[] nodes, int count, int from) {
        int size = from;
        for (int k = 0; k < count; k++) {
            if (!gone[nodes[k]] && mark[nodes[k]] != pivot) {
                mark[nodes[k]] = pivot;
                clique[size++] = nodes[k];
            }
        }
        return size;
    }

    /** Drops what the pivot's clique now covers, and returns a bound on the node's neighbours outside it. */
    private int prune(int node, int pivot) {
        work += 1L + elementCount[node] + neighbourCount[node];
        long reach = 0;
        int count = 0;
        for (int k = 0; k < elementCount[node]; k++) {
            int element = elements[node][k];
            if (outside[element] > 0) {
                reach += outside[element];
                elements[node][count++] = element;
            }
        }
        elementCount[node] = count;
        count = 0;
        for (int k = 0; k < neighbourCount[node]; k++) {
            int other = neighbours[node][k];
            if (!gone[other] && mark[other] != pivot) {
                neighbours[node][count++] = other;
            }
        }
        neighbourCount[node] = count;
        return (int) Math.min(reach + count, order.length);
    }

    private void emit(int node) {
        gone[node] = true;
        order[ordered++] = node;
        left--;
    }

    private void link(int node, int newDegree) {
        degree[node] = newDegree;
        previous[node] = NONE;
        next[node] = first[newDegree];
        if (next[node] != NONE) {
            previous[next[node]] = node;
        }
        first[newDegree] = node;
        least = Math.min(least, newDegree);
    }

    private void unlink(int node) {
        if (previous[node] == NONE) {
            first[degree[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
    }
}
