package io.resolvent.bench.posing;

import io.resolvent.bench.data.values.Network;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Vectors;
import io.resolvent.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the paths that a traffic equilibrium uses, once, so that every method gets the same problem. Each round adds every
 * trip's shortest path, and moves flow towards it by Newton steps (Jayakrishnan et al., 1994), until no path is cheaper.
 */
final class PathSearch {
    /** The relative gap at which no further path could change the objective in its ninth digit. */
    static final double GAP = 1e-9;

    private static final int MOST_ROUNDS = 2000;

    /** Enough to find a balance to rounding. */
    private static final int MOST_HALVINGS = 60;

    /** Where the rounds run out, a gap up to this still leaves the paths that matter among those found. */
    private static final double FAIR_GAP = 1e-6;

    private static final class Route {
        final int[] links;
        double flow;

        Route(int[] links) {
            this.links = links;
        }
    }

    private final Network network;
    private final double[] flows;
    private final double[] costs;
    /** For a pair of paths: 1 on the links of the first alone, and −1 on those of the second. */
    private final int[] sides;

    private final List<List<Route>> routes = new ArrayList<>();

    private PathSearch(Network network) {
        this.network = network;
        flows = new double[network.links().size()];
        costs = network.links().stream().mapToDouble(link -> link.cost(0)).toArray();
        sides = new int[flows.length];
        network.trips().forEach(trip -> routes.add(new ArrayList<>()));
    }

    /** For each trip, its paths as lists of links. */
    static List<List<int[]>> of(Network network) {
        PathSearch search = new PathSearch(network);
        ShortestPaths tree = new ShortestPaths(network);
        search.round(tree, Deadline.now());
        long began = Deadline.now();
        double gap = 1;
        // A round's own estimate is made while flows move, so the gap is taken again once they stand still.
        for (int round = 0; round < MOST_ROUNDS && gap > GAP; round++) {
            search.routes.forEach(own -> own.removeIf(route -> route.flow == 0));
            gap = search.round(tree, began) > GAP && round + 1 < MOST_ROUNDS ? 1 : search.gap(tree);
        }
        Require.that(
                gap <= FAIR_GAP,
                "no equilibrium was found among the network's paths: after " + MOST_ROUNDS
                        + " rounds the relative gap is " + gap);
        return search.routes.stream()
                .map(own -> own.stream().map(route -> route.links).toList())
                .toList();
    }

    /** Returns the relative gap that it met. */
    private double round(ShortestPaths tree, long began) {
        double spent = 0;
        double excess = 0;
        for (int t = 0; t < routes.size(); t++) {
            Network.Trip trip = network.trips().get(t);
            if (t == 0 || trip.origin() != network.trips().get(t - 1).origin()) {
                Deadline.checkSince(began);
                tree.grow(trip.origin(), costs);
            }
            int[] links = tree.pathTo(trip.destination());
            List<Route> own = routes.get(t);
            if (own.stream().noneMatch(route -> Arrays.equals(route.links, links))) {
                own.add(new Route(links));
            }
            Route best = Collections.min(own, Comparator.comparingDouble(this::cost));
            if (own.stream().allMatch(route -> route.flow == 0)) {
                add(best, trip.demand());
            }
            for (Route route : own) {
                spent += route.flow * cost(route);
                excess += route.flow * Math.abs(cost(route) - cost(best));
                shift(route, best);
            }
        }
        return excess / spent;
    }

    /** The share of all cost that travellers would save on the shortest paths of the whole network. */
    private double gap(ShortestPaths tree) {
        double least = 0;
        for (int t = 0; t < routes.size(); t++) {
            Network.Trip trip = network.trips().get(t);
            if (t == 0 || trip.origin() != network.trips().get(t - 1).origin()) {
                tree.grow(trip.origin(), costs);
            }
            least += trip.demand() * tree.costTo(trip.destination());
        }
        double spent = Vectors.dot(flows, costs);
        return spent == 0 ? 0 : 1 - least / spent;
    }

    private double cost(Route route) {
        double sum = 0;
        for (int link : route.links) {
            sum += costs[link];
        }
        return sum;
    }

    private void shift(Route from, Route to) {
        double dearer = cost(from) - cost(to);
        if (dearer > 0 && from.flow > 0) {
            Arrays.stream(from.links).forEach(link -> sides[link]++);
            Arrays.stream(to.links).forEach(link -> sides[link]--);
            double slope = 0;
            for (int link : IntStream.concat(Arrays.stream(from.links), Arrays.stream(to.links))
                    .toArray()) {
                slope += sides[link] == 0 ? 0 : network.links().get(link).slope(flows[link]);
                sides[link] = 0;
            }
            double moved = Math.min(from.flow, dearer / slope);
            move(from, to, moved);
            // The slope at no flow says nothing of the slope beyond, so a step may overshoot. It is then halved towards
            // the balance.
            if (cost(to) - cost(from) > dearer / 2) {
                for (int halving = 0;
                        halving < MOST_HALVINGS && Math.abs(cost(to) - cost(from)) > dearer / 2;
                        halving++) {
                    moved /= 2;
                    move(from, to, cost(to) > cost(from) ? -Math.min(moved, to.flow) : Math.min(moved, from.flow));
                }
            }
        }
    }

    private void move(Route from, Route to, double flow) {
        add(from, -flow);
        add(to, flow);
    }

    private void add(Route route, double flow) {
        route.flow += flow;
        for (int link : route.links) {
            flows[link] += flow;
            costs[link] = network.links().get(link).cost(flows[link]);
        }
    }
}
