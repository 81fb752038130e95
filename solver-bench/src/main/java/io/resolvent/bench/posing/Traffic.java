package io.resolvent.bench.posing;

import io.resolvent.bench.data.values.Network;
import io.resolvent.bench.support.Vectors;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Wardrop's equilibrium, in which nobody has a cheaper path, as a variational inequality. The unknowns are the flows on
 * paths, on one simplex for each trip, and F gives the paths' costs.
 */
public final class Traffic {
    private static final String GAP = "relative_gap";

    /** The certificate bounds each path's excess against the terms of its cost, which at the fourth power are several times the cost. */
    private static final double GAP_OVER_TOLERANCE = 10;

    private final Network network;
    private final List<List<int[]>> paths;
    /** Links by paths. */
    private final Matrix incidence;

    public Traffic(Network network) {
        this.network = network;
        paths = PathSearch.of(network);
        List<int[]> all = paths.stream().flatMap(List::stream).toList();
        int[] links = all.stream().flatMapToInt(Arrays::stream).toArray();
        int[] owners = IntStream.range(0, all.size())
                .flatMap(path -> Arrays.stream(all.get(path)).map(link -> path))
                .toArray();
        incidence = Matrix.sparse(network.links().size(), all.size(), links, owners, Vectors.filled(links.length, 1));
    }

    /** It starts with each trip's demand spread evenly over its paths. */
    public Problem problem() {
        int[] sizes = paths.stream().mapToInt(List::size).toArray();
        List<ConvexSet> simplices = network.trips().stream()
                .map(trip -> Sets.simplex(trip.demand()))
                .toList();
        double[] even = IntStream.range(0, sizes.length)
                .boxed()
                .flatMapToDouble(t -> Arrays.stream(
                        Vectors.filled(sizes[t], network.trips().get(t).demand() / sizes[t])))
                .toArray();
        Network.Link[] links = network.links().toArray(Network.Link[]::new);
        @SuppressWarnings("ThreadLocalUsage")
        ThreadLocal<double[]> buffers = ThreadLocal.withInitial(() -> new double[links.length]);
        Operator costs = (flows, out) -> {
            double[] onLinks = buffers.get();
            incidence.apply(flows, onLinks);
            for (int link = 0; link < links.length; link++) {
                onLinks[link] = links[link].cost(onLinks[link]);
            }
            incidence.applyAdjoint(onLinks, out);
        };
        return Inclusion.of(Sets.product(simplices, sizes), costs)
                .withStructure(Structure.GRADIENT)
                .onlyLocallyLipschitz()
                .withDefaultStart(even);
    }

    /** Each path as its nodes, such as 1>3>12. */
    public List<String> names() {
        return paths.stream()
                .flatMap(List::stream)
                .map(path -> {
                    StringBuilder name = new StringBuilder()
                            .append(network.numbers()[
                                    network.links().get(path[path.length - 1]).from()]);
                    for (int k = path.length - 1; k >= 0; k--) {
                        name.append('>')
                                .append(network.numbers()[
                                        network.links().get(path[k]).to()]);
                    }
                    return name.toString();
                })
                .toList();
    }

    /** Beckmann's objective, and the relative gap 1 − Σ demand·(shortest path's cost)/Σ flow·cost over all paths of the network. */
    public Map<String, Double> measures(double[] pathFlows) {
        double[] flows = onLinks(pathFlows);
        double[] costs = new double[flows.length];
        Arrays.setAll(costs, link -> network.links().get(link).cost(flows[link]));
        ShortestPaths tree = new ShortestPaths(network);
        double least = 0;
        int origin = -1;
        for (Network.Trip trip : network.trips()) {
            if (trip.origin() != origin) {
                origin = trip.origin();
                tree.grow(origin, costs);
            }
            least += trip.demand() * tree.costTo(trip.destination());
        }
        double objective = IntStream.range(0, flows.length)
                .mapToDouble(link -> network.links().get(link).integral(flows[link]))
                .sum();
        double spent = Vectors.dot(flows, costs);
        return new TreeMap<>(Map.of("objective", objective, GAP, spent == 0 ? 0 : 1 - least / spent));
    }

    /** The certificate sees only the paths that the search found. This asks the whole network. */
    public boolean isEquilibrium(double[] pathFlows, double tolerance) {
        return measures(pathFlows).getOrDefault(GAP, 1.0)
                <= Math.max(GAP_OVER_TOLERANCE * tolerance, 10 * PathSearch.GAP);
    }

    private double[] onLinks(double[] pathFlows) {
        double[] flows = new double[incidence.rows()];
        incidence.apply(pathFlows, flows);
        return flows;
    }

    /** A heading, and then a row for each link, in the network's order. */
    public List<List<String>> linkFlows(double[] pathFlows) {
        double[] flows = onLinks(pathFlows);
        return Stream.concat(
                        Stream.of(List.of("from", "to", "flow", "cost")),
                        IntStream.range(0, flows.length).mapToObj(i -> {
                            Network.Link link = network.links().get(i);
                            return Stream.of(
                                            network.numbers()[link.from()],
                                            network.numbers()[link.to()],
                                            flows[i],
                                            link.cost(flows[i]))
                                    .map(String::valueOf)
                                    .toList();
                        }))
                .toList();
    }
}
