package io.resolvent.bench.posing;

import io.resolvent.bench.data.values.Network;
import io.resolvent.bench.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/** Dijkstra's tree of shortest paths from one origin at a time. */
final class ShortestPaths {
    private record Reached(int node, double cost) {}

    private final Network network;
    private final List<List<Integer>> leaving = new ArrayList<>();
    private final double[] distance;
    /** The link by which each node is reached. */
    private final int[] arriving;

    private int origin;

    ShortestPaths(Network network) {
        this.network = network;
        distance = new double[network.nodes()];
        arriving = new int[network.nodes()];
        IntStream.range(0, network.nodes()).forEach(node -> leaving.add(new ArrayList<>()));
        IntStream.range(0, network.links().size())
                .forEach(link -> leaving.get(network.links().get(link).from()).add(link));
    }

    void grow(int from, double[] costs) {
        origin = from;
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[origin] = 0;
        Queue<Reached> queue = new PriorityQueue<>(Comparator.comparingDouble(Reached::cost));
        for (Reached at = new Reached(origin, 0); at != null; at = queue.poll()) {
            if (at.cost > distance[at.node] || (at.node < network.firstThroughNode() && at.node != origin)) {
                continue;
            }
            for (int link : leaving.get(at.node)) {
                int to = network.links().get(link).to();
                if (at.cost + costs[link] < distance[to]) {
                    distance[to] = at.cost + costs[link];
                    arriving[to] = link;
                    queue.add(new Reached(to, distance[to]));
                }
            }
        }
    }

    double costTo(int destination) {
        return distance[destination];
    }

    /** Its links, from the destination back. */
    int[] pathTo(int destination) {
        Require.that(
                Double.isFinite(distance[destination]),
                "no road leads from zone " + network.numbers()[origin] + " to zone " + network.numbers()[destination]);
        IntStream.Builder links = IntStream.builder();
        for (int node = destination;
                node != origin;
                node = network.links().get(arriving[node]).from()) {
            links.add(arriving[node]);
        }
        return links.build().toArray();
    }
}
