package io.resolvent.operator;

/**
 * One-dimensional total variation by dynamic programming (Johnson, 2013). The derivative of the cost so far is piecewise
 * linear; its knots are kept in a double-ended queue, and each sample clips it to [−λ, λ].
 */
final class TotalVariation implements Resolvent {
    private final double weight;
    private final Buffer knots = new Buffer();
    private final Buffer slopeJumps = new Buffer();
    private final Buffer lows = new Buffer();
    private final Buffer highs = new Buffer();

    TotalVariation(double weight) {
        this.weight = weight;
    }

    @Override
    public void apply(double step, double[] x, double[] out) {
        int n = x.length;
        double lambda = step * weight;
        double[] knot = knots.ofLength(2 * n + 2);
        double[] jump = slopeJumps.ofLength(2 * n + 2);
        double[] low = lows.ofLength(n);
        double[] high = highs.ofLength(n);
        int first = n + 1;
        int last = n;
        for (int i = 0; i < n; i++) {
            double tail = i == 0 ? 0 : lambda;
            double level = i == n - 1 ? 0 : lambda;
            double slope = 1;
            double offset = -x[i] - tail;
            for (; first <= last && slope * knot[first] + offset < -level; first++) {
                slope += jump[first];
                offset -= jump[first] * knot[first];
            }
            low[i] = (-level - offset) / slope;
            double leftSlope = slope;
            slope = 1;
            offset = tail - x[i];
            for (; first <= last && slope * knot[last] + offset > level; last--) {
                slope -= jump[last];
                offset += jump[last] * knot[last];
            }
            high[i] = (level - offset) / slope;
            knot[--first] = low[i];
            jump[first] = leftSlope;
            knot[++last] = high[i];
            jump[last] = -slope;
        }
        for (int i = n - 1; i >= 0; i--) {
            out[i] = i == n - 1 ? low[i] : Math.min(Math.max(out[i + 1], low[i]), high[i]);
        }
    }
}
