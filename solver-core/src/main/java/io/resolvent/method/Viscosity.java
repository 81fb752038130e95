package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/**
 * The anchored iteration x⁺ = b·anchor + (1 − b)·J(x − λF(x)), which tends to the solution nearest the anchor at about
 * the rate of b. It is forward-backward with an {@link Anchor}.
 */
public final class Viscosity implements Method {
    private static final Sequence DECAY = Sequence.parse("1/(k+1)");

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

    private Method composed() {
        return Inertial.around(ForwardBackward.plain().withStep(step), 0).anchoredBy(Anchor.towards(decay, anchor));
    }

    @Override
    public boolean isProved(Problem problem) {
        return composed().isProved(problem);
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.cocoercive(oracle, "viscosity");
        Check.length("anchor", anchor, anchor.length == 1 ? 1 : oracle.dimension());
        return composed().start(oracle);
    }
}
