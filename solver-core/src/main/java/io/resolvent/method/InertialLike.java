package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/**
 * Tang and Zhang's Algorithms 3.1 and 3.2, from w = x_{k−1} + θΔ. A θ below 1 interpolates between old points, so the
 * twin, θ = 1, is usually faster. The defaults are θ = ½ and the step 1/L.
 */
public final class InertialLike implements Method {
    private static final Sequence WEIGHT = Sequence.parse("0.5-1/(10*k+2)");
    private static final Sequence DECAY = Sequence.parse("1/(k+1)");

    private final Step step;
    private final Sequence theta;
    private final Sequence weight;
    private final Sequence decay;

    private InertialLike(Step step, Sequence theta, Sequence weight, Sequence decay) {
        this.step = step;
        this.theta = theta;
        this.weight = weight;
        this.decay = decay;
    }

    /** Returns x⁺ = J(w − λF(w)). */
    public static InertialLike plain() {
        return new InertialLike(Step.overLipschitz(1), new Constant(0.5), new Constant(1), Constant.ZERO);
    }

    /** Returns x⁺ = (1 − a − b)w + a·J(w − λF(w)), which tends to the solution of least norm at about the rate of b. */
    public static InertialLike minNorm() {
        return plain().withWeights(WEIGHT, DECAY);
    }

    /** Sets λ. */
    public InertialLike withStep(Step size) {
        return new InertialLike(size, theta, weight, decay);
    }

    /** Sets θ, from 0 to 1. */
    public InertialLike withTheta(double value) {
        return withTheta(new Constant(Check.fraction("theta", value)));
    }

    /** Sets θ as a sequence. */
    public InertialLike withTheta(Sequence values) {
        return new InertialLike(step, Parameters.fraction("theta", values), weight, decay);
    }

    /** Sets a and b, which in {@link #minNorm} are ½ − 1/(10k + 2) and 1/(k + 1). */
    public InertialLike withWeights(Sequence a, Sequence b) {
        return new InertialLike(step, theta, a, b);
    }

    @Override
    public Method twin() {
        return withTheta(1);
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step, "theta", theta));
    }

    @Override
    public boolean isProved(Problem problem) {
        boolean standard =
                (weight == WEIGHT && decay == DECAY) || (Constant.of(weight) == 1 && Constant.of(decay) == 0);
        return standard && Needs.isCocoercive(problem) && Constant.of(theta) >= 0 && step.timesLipschitz(problem) < 2;
    }

    @Override
    public double relaxationBound(Problem problem) {
        return Constant.of(weight) == 1 && Constant.of(decay) == 0
                ? ForwardBackward.plain().withStep(step).relaxationBound(problem)
                : Double.NaN;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.cocoercive(oracle, "inertial-like");
        Sequence alpha = theta instanceof Constant constant ? new Constant(constant.value() - 1) : k -> theta.at(k) - 1;
        ForwardBackward plain = ForwardBackward.plain().withStep(step);
        boolean isAnchored = Constant.of(weight) != 1 || Constant.of(decay) != 0;
        return (isAnchored
                        ? Inertial.around(plain, alpha).anchoredBy(Anchor.mann(decay, weight))
                        : plain.withInertia(alpha))
                .start(oracle);
    }
}
