package io.resolvent.linear.internal;

import io.resolvent.internal.Deadline;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff, 1996). An eliminated node becomes an
 * element: the clique of its neighbours, kept as one list. Nodes that come to have the same neighbours are merged into one,
 * whose weight is their number.
 */
final class Ordering {
    private static final int NONE = -1;
    private static final int[] EMPTY = {};

    /** From its start, each node lists its neighbours and then its elements. Together they never outgrow their room. */
    private final int[] lists;

    private final int[] starts;
    private final int[] neighbourCount;
    private final int[] elementCount;

    /** 0 once a node is eliminated or merged. */
    private final int[] weight;

    /** The nodes merged into one form a ring. */
    private final int[] merged;

    /** Each element's nodes, and their total weight. */
    private final int[][] members;

    private final int[] breadth;

    /** The weight of an element's nodes outside the pivot's clique, valid where its mark is the pivot. */
    private final int[] outside;

    private final int[] mark;
    private final int[] clique;

    // The nodes of the clique by a hash of their lists, to find those that are alike.
    private final int[] hash;
    private final int[] bucket;
    private final int[] sameBucket;
    private final int[] seen;
    private int comparisons;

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

    private Ordering(Sparse pattern) {
        int n = pattern.rows();
        starts = pattern.starts();
        lists = new int[pattern.storedEntries()];
        neighbourCount = new int[n];
        elementCount = new int[n];
        weight = filled(n, 1);
        merged = new int[n];
        members = new int[n][];
        breadth = new int[n];
        outside = new int[n];
        mark = filled(n, NONE);
        clique = new int[n];
        hash = new int[n];
        bucket = filled(2 * Integer.highestOneBit(n), NONE);
        sameBucket = new int[n];
        seen = new int[n];
        degree = new int[n];
        first = filled(n + 1, NONE);
        next = new int[n];
        previous = new int[n];
        order = new int[n];
    }

    private static int[] filled(int length, int value) {
        int[] array = new int[length];
        Arrays.fill(array, value);
        return array;
    }

    /** The nodes of a symmetric pattern in the order of elimination, or null once the factor is seen to pass a size. */
    static int @Nullable [] of(Sparse pattern, long mostFill) {
        Ordering ordering = new Ordering(pattern);
        ordering.putCrowdedLast();
        ordering.list(pattern.index());
        return ordering.run(mostFill);
    }

    /** A crowded node would be scanned at nearly every step, and would come last anyway. */
    private void putCrowdedLast() {
        double crowded = Math.max(16, 10 * Math.sqrt(order.length));
        long[] byLength = IntStream.range(0, order.length)
                .filter(j -> starts[j + 1] - starts[j] > crowded)
                .mapToLong(j -> (long) (starts[j + 1] - starts[j]) << 32 | j)
                .sorted()
                .toArray();
        left = order.length - byLength.length;
        for (int k = 0; k < byLength.length; k++) {
            order[left + k] = (int) byLength[k];
            weight[order[left + k]] = 0;
        }
    }

    private void list(int[] index) {
        for (int j = order.length - 1; j >= 0; j--) {
            if (weight[j] > 0) {
                int end = starts[j];
                for (int k = starts[j]; k < starts[j + 1]; k++) {
                    if (index[k] != j && weight[index[k]] > 0) {
                        lists[end++] = index[k];
                    }
                }
                neighbourCount[j] = end - starts[j];
                merged[j] = j;
                link(j, neighbourCount[j]);
            }
        }
    }

    private int @Nullable [] run(long mostFill) {
        for (long fill = 0; left > 0; ) {
            work = Deadline.checkAfter(work);
            while (first[least] == NONE) {
                least++;
            }
            int pivot = first[least];
            long before = left;
            eliminate(pivot);
            fill += (before - left) * (breadth[pivot] + (before - left - 1) / 2);
            if (fill > mostFill) {
                return null;
            }
        }
        return order;
    }

    private void eliminate(int pivot) {
        unlink(pivot);
        emit(pivot);
        int elements = starts[pivot] + neighbourCount[pivot];
        int size = gather(pivot, lists, starts[pivot], elements, 0);
        for (int k = elements; k < elements + elementCount[pivot]; k++) {
            size = gather(pivot, members[lists[k]], 0, members[lists[k]].length, size);
            members[lists[k]] = EMPTY;
            outside[lists[k]] = 0;
            mark[lists[k]] = pivot;
        }
        for (int c = 0; c < size; c++) {
            discount(clique[c], pivot);
        }
        for (int c = 0; c < size; c++) {
            unlink(clique[c]);
            prune(clique[c], pivot);
        }
        int kept = 0;
        for (int c = 0; c < size; c++) {
            mergeAlike(clique[c]);
        }
        for (int c = 0; c < size; c++) {
            breadth[pivot] += weight[clique[c]];
            clique[kept] = clique[c];
            kept += weight[clique[c]] > 0 ? 1 : 0;
        }
        members[pivot] = Arrays.copyOf(clique, kept);
        for (int node : members[pivot]) {
            link(node, Math.min(degree[node] + breadth[pivot], left) - weight[node]);
        }
    }

    private int gather(int pivot, int[] nodes, int from, int to, int sizeSoFar) {
        int size = sizeSoFar;
        for (int k = from; k < to; k++) {
            if (weight[nodes[k]] > 0 && mark[nodes[k]] != pivot) {
                mark[nodes[k]] = pivot;
                clique[size++] = nodes[k];
            }
        }
        return size;
    }

    /** Takes a node of the pivot's clique off the weight that its elements have outside. */
    private void discount(int node, int pivot) {
        int from = starts[node] + neighbourCount[node];
        for (int k = from; k < from + elementCount[node]; k++) {
            int element = lists[k];
            outside[element] = (mark[element] == pivot ? outside[element] : breadth[element]) - weight[node];
            mark[element] = pivot;
        }
    }

    /** Drops from a node's lists what the pivot's clique now covers, and bounds the weight of its neighbours outside it. */
    private void prune(int node, int pivot) {
        int elements = starts[node] + neighbourCount[node];
        work += 1L + elementCount[node] + neighbourCount[node];
        long reach = 0;
        int sum = 0;
        int end = starts[node];
        for (int k = end; k < elements; k++) {
            int other = lists[k];
            if (weight[other] > 0 && mark[other] != pivot) {
                reach += weight[other];
                sum += other;
                lists[end++] = other;
            }
        }
        neighbourCount[node] = end - starts[node];
        for (int k = elements; k < elements + elementCount[node]; k++) {
            int element = lists[k];
            if (outside[element] > 0) {
                reach += outside[element];
                sum += element;
                lists[end++] = element;
            }
        }
        hash[node] = sum & (bucket.length - 1);
        if (reach == 0) {
            // With no neighbour outside the clique it can go at once, at no cost in fill.
            emit(node);
            return;
        }
        lists[end++] = pivot;
        elementCount[node] = end - starts[node] - neighbourCount[node];
        degree[node] = (int) Math.min(reach, degree[node]);
        sameBucket[node] = bucket[hash[node]];
        bucket[hash[node]] = node;
    }

    /** Merges those nodes in the bucket of this one that have the same lists, and empties the bucket. */
    private void mergeAlike(int member) {
        for (int node = bucket[hash[member]]; node != NONE; node = sameBucket[node]) {
            if (weight[node] == 0 || sameBucket[node] == NONE) {
                continue;
            }
            comparisons++;
            for (int k = starts[node]; k < starts[node] + neighbourCount[node] + elementCount[node]; k++) {
                seen[lists[k]] = comparisons;
            }
            for (int other = sameBucket[node]; other != NONE; other = sameBucket[other]) {
                if (weight[other] > 0 && isAlike(node, other)) {
                    weight[node] += weight[other];
                    weight[other] = 0;
                    int following = merged[node];
                    merged[node] = merged[other];
                    merged[other] = following;
                }
            }
        }
        bucket[hash[member]] = NONE;
    }

    private boolean isAlike(int node, int other) {
        work++;
        boolean alike = neighbourCount[node] == neighbourCount[other] && elementCount[node] == elementCount[other];
        for (int k = starts[other]; alike && k < starts[other] + neighbourCount[other] + elementCount[other]; k++) {
            alike = seen[lists[k]] == comparisons;
        }
        return alike;
    }

    private void emit(int node) {
        left -= weight[node];
        for (int member = node; weight[node] > 0; weight[node]--, member = merged[member]) {
            order[ordered++] = member;
        }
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
