package io.resolvent.problem;

import io.resolvent.internal.Check;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Sets;
import java.util.Arrays;

/** The Cournot market of Murphy, Sherali and Soyster (1982). */
public final class Cournot {
    private Cournot() {}

    /**
     * Returns the equilibrium problem of firms whose marginal cost is costs[i] + (q/5)^(1/exponents[i]), at the price
     * (demand/Σq)^(1/elasticity). It starts from an output of 10 each.
     */
    public static Inclusion market(double[] costs, double[] exponents, double demand, double elasticity) {
        double[] c = Check.copy("costs", costs);
        double[] powers = Arrays.stream(exponents)
                .map(beta -> 1 / Check.positive("an exponent", beta))
                .toArray();
        Check.length("exponents", powers, c.length);
        Check.positive("demand", demand);
        Check.positive("elasticity", elasticity);
        Operator marginalLoss = (q, out) -> {
            // Extrapolated points can be negative, where the powers are undefined, so F is extended to them.
            double total = 1e-9;
            for (double output : q) {
                total += Math.max(output, 0);
            }
            double price = Math.pow(demand / total, 1 / elasticity);
            for (int i = 0; i < q.length; i++) {
                double output = Math.max(q[i], 0);
                out[i] = c[i] + Math.pow(output / 5, powers[i]) - price + output * price / (elasticity * total);
            }
        };
        double[] start = new double[c.length];
        Arrays.fill(start, 10);
        return Inclusion.of(Sets.nonNegative(), marginalLoss)
                .onlyLocallyLipschitz()
                .withDefaultStart(start);
    }
}
