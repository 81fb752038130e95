package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Arrays;
import java.util.Map;

/**
 * The anchored iteration x⁺ = b·anchor + (1 − b)·J(x − λF(x)), which tends to the solution nearest the anchor at about
 * the rate of b. It stands for the three anchored comparators that Tang and Zhang name without formulas.
 */
public final class Viscosity implements Method {
    private static final Sequence DECAY = k -> 1 / (k + 1.0);

    private final Step step;
    private final double[] anchor;
    private final Sequence decay;

    private Viscosity(Step step, double[] anchor, Sequence decay) {
        this.step = step;
        this.anchor = anchor;
        this.decay = decay;
    }

    /** Returns the method for an anchor, of which one value stands for all entries; b = 1/(k + 1) and λ = 1/L. */
    public static Viscosity towards(double... anchor) {
        return new Viscosity(Step.overLipschitz(1), Check.copy("anchor", anchor), DECAY);
    }

    /** Sets λ. */
    public Viscosity withStep(Step size) {
        return new Viscosity(size, anchor, decay);
    }

    /** Sets b. */
    public Viscosity withDecay(Sequence b) {
        return new Viscosity(step, anchor, b);
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step));
    }

    @Override
    public boolean isProved(Problem problem) {
        return decay == DECAY && ForwardBackward.plain().withStep(step).isProved(problem);
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.cocoercive(oracle, "viscosity");
        double[] u = anchor.length == 1 ? new double[oracle.dimension()] : anchor.clone();
        Arrays.setAll(u, i -> anchor[i % anchor.length]);
        Check.length("anchor", u, oracle.dimension());
        double[] p = oracle.start();
        return new Stepping(oracle, 1, p) {
            @Override
            public void step(int k) {
                oracle.forward(x.current(), p);
                double lambda = step.at(k, oracle);
                KERNELS.mix(1, x.current(), -lambda, p, p);
                oracle.backward(lambda, p, p);
                KERNELS.mix(decay.at(k), u, 1 - decay.at(k), p, x.next());
                x.advance();
            }
        };
    }
}
