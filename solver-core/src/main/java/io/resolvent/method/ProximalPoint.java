package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.NotApplicable;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Affine;
import java.util.Map;

/** The inertial proximal point method for F = 0 (Cholamjiak, Hieu and Muu, Corollary 4.5): x⁺ = J(x + α₁Δ) + α₂Δ. */
public final class ProximalPoint implements Method, Averaged {
    private final Step step;
    private final Sequence alpha1;
    private final Sequence alpha2;

    private ProximalPoint(Step step, Sequence alpha1, Sequence alpha2) {
        this.step = step;
        this.alpha1 = alpha1;
        this.alpha2 = alpha2;
    }

    /** Returns the method without inertia, at the step 1. */
    public static ProximalPoint plain() {
        return new ProximalPoint(Step.of(1), Constant.ZERO, Constant.ZERO);
    }

    /** Sets λ. */
    public ProximalPoint withStep(Step size) {
        return new ProximalPoint(size, alpha1, alpha2);
    }

    /** Sets the inertia inside and after the resolvent. */
    public ProximalPoint withInertia(double inside, double after) {
        return withInertia(Sequence.constant(inside), Sequence.constant(after));
    }

    /** Sets them as sequences. */
    public ProximalPoint withInertia(Sequence inside, Sequence after) {
        return new ProximalPoint(step, inside, after);
    }

    @Override
    public Method twin() {
        return withInertia(0, 0);
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step, "alpha1", alpha1, "alpha2", alpha2));
    }

    @Override
    public boolean isProved(Problem problem) {
        double a1 = Constant.of(alpha1);
        double a2 = Constant.of(alpha2);
        // The paper prints +2α₂², a slip of the sign.
        return step.timesLipschitz(problem) == 0
                && a1 >= 0
                && a2 >= 0
                && a2 < 1
                && 1 - 6 * a2 * a2 - (a1 + a2) * (5 - 2 * a2 * a2) > 0;
    }

    @Override
    public double relaxationBound(Problem problem) {
        return 2;
    }

    @Override
    public Iteration start(Oracle oracle) {
        NotApplicable.unless(oracle.offer(Affine.Zero.class).isPresent(), "proximal-point needs a problem with F = 0");
        double[] p = oracle.start();
        return new Stepping(oracle, 1, p) {
            @Override
            public void step(int k) {
                KERNELS.extrapolate(x.current(), alpha1.at(k), x.current(), x.back(1), p);
                oracle.backward(step.at(k, oracle), p, p);
                KERNELS.extrapolate(p, alpha2.at(k), x.current(), x.back(1), x.next());
                x.advance();
            }
        };
    }
}
