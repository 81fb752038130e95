package io.resolvent.bench.data.values;

import java.util.List;

/**
 * A road network with its demand. Nodes are counted from 0.
 *
 * @param numbers each node's number in the file
 * @param firstThroughNode those before it carry no through traffic
 */
public record Network(long[] numbers, int firstThroughNode, List<Link> links, List<Trip> trips) {
    public int nodes() {
        return numbers.length;
    }

    /** At the flow v it costs t₀(1 + B(v/c)^p), and a charge for its toll and its length. */
    public record Link(int from, int to, double capacity, double freeFlowTime, double b, double power, double charge) {
        public double cost(double flow) {
            return charge + freeFlowTime * (1 + congestion(flow));
        }

        /** The integral of the cost from 0: this link's term of Beckmann's objective. */
        public double integral(double flow) {
            return charge * flow + freeFlowTime * flow * (1 + congestion(flow) / (power + 1));
        }

        public double slope(double flow) {
            return flow > 0 ? freeFlowTime * power * congestion(flow) / flow : 0;
        }

        /** Extrapolated flows can be negative, and cost what no flow does. */
        private double congestion(double flow) {
            if (b == 0) {
                return 0;
            }
            double load = Math.max(flow, 0) / capacity;
            // Nearly all networks have the fourth power, and Math.pow would be most of the time.
            return b * (power == 4 ? load * load * load * load : Math.pow(load, power));
        }
    }

    public record Trip(int origin, int destination, double demand) {}
}
