package io.resolvent.bench.papers;

import io.resolvent.bench.support.Vectors;
import io.resolvent.method.Anchor;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.Inertial;
import io.resolvent.method.Iteration;
import io.resolvent.method.Method;
import io.resolvent.method.Sequence;
import io.resolvent.method.Step;
import io.resolvent.problem.internal.SplitParts;

/** The methods that Tang and Zhang compare with and give no formulas for. Below, U(x) = J(x − λF(x)). */
public final class Comparators {
    /** How each name is marked in a table. */
    static final String STANDING =
            " The paper gives no formulas for its comparators. Kazmi-Rizvi is as two other papers restate it; (r) marks a reconstruction, and (s) a stand-in.";

    private Comparators() {}

    /** x⁺ = b·h(x) + (1 − b)U(x), with h(x) = x/2. Without its errors, this also stands in for Dadashi and Postolache's method. */
    public static Method viscosity(Step step, Sequence b) {
        return Inertial.around(ForwardBackward.plain().withStep(step), 0)
                .anchoredBy(Anchor.viscosity(b, Sequence.constant(0.5)));
    }

    /** x⁺ = b·ξu + a·x + (1 − a − b)U(x), with ξ = 0.5 and u = 0.1: a relaxed step, and then an anchor. */
    public static Method sitthithakerngkiet(Step step, Sequence a, Sequence b) {
        return Inertial.around(ForwardBackward.plain().withStep(step), 0)
                .withRelaxation(k -> (1 - a.at(k) - b.at(k)) / (1 - b.at(k)))
                .anchoredBy(Anchor.towards(b, 0.5 * 0.1));
    }

    /**
     * Tang's method of 2019, on a split problem: w = x + min(α, ε/‖Δ‖²)Δ, λ = ρ·½‖Tw − J²(Tw)‖²/(‖G(w)‖² + ‖w − J¹(w)‖²) and
     * x⁺ = (1 − a − b)w + a·J¹(w − λG(w)), with α = ½, ε = 1/(k + 1)² and ρ = 2. The last line is a guess.
     */
    public static Method tang(Sequence a, Sequence b) {
        return oracle -> new Iteration() {
            private final SplitParts split = oracle.offer(SplitParts.class).orElseThrow();
            private final double[] x = oracle.start();
            private final double[] before = oracle.previous();
            private final double[] g = new double[x.length];
            private final double[] y = oracle.start();

            @Override
            public void step(int k) {
                double alpha = Math.min(0.5, Math.pow((k + 1) * Vectors.distance(x, before), -2));
                Vectors.mix(1 + alpha, x, -alpha, before, y);
                System.arraycopy(x, 0, before, 0, x.length);
                // From here on, x holds w.
                System.arraycopy(y, 0, x, 0, x.length);
                double distance = split.forwardWithDistance(oracle, x, g);
                split.resolveDomain(x, y);
                double below = Vectors.dot(g, g) + Math.pow(Vectors.distance(x, y), 2);
                Vectors.mix(1, x, below > 0 ? -distance * distance / below : 0, g, y);
                split.resolveDomain(y, y);
                Vectors.mix(1 - a.at(k) - b.at(k), x, a.at(k), y, x);
            }

            @Override
            public double[] iterate() {
                return x;
            }

            @Override
            public double[] answer() {
                return y;
            }
        };
    }
}
