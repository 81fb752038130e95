package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.Differences;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Structure;
import java.util.Map;

/** FISTA (Beck and Teboulle, 2009), for a gradient F and a subdifferential A. The default step is 1/L. */
public final class Fista implements Method {
    private final Step step;
    private final boolean restarts;

    private Fista(Step step, boolean restarts) {
        this.step = step;
        this.restarts = restarts;
    }

    /** Returns the original method. */
    public static Fista plain() {
        return new Fista(Step.overLipschitz(1), false);
    }

    /**
     * Returns the method that drops its inertia when that points uphill (O'Donoghue and Candès, 2015). It does so at most
     * a thousand times, which keeps the theorem.
     */
    public static Fista restarted() {
        return new Fista(Step.overLipschitz(1), true);
    }

    /** Sets λ. */
    public Fista withStep(Step size) {
        return new Fista(size, restarts);
    }

    @Override
    public Method twin() {
        return ForwardBackward.plain().withStep(step);
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step));
    }

    @Override
    public boolean isProved(Problem problem) {
        return problem.structure() == Structure.GRADIENT
                && Needs.isMonotone(problem)
                && problem.hasSubdifferential()
                && step.timesLipschitz(problem) <= 1;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.cocoercive(oracle, "fista");
        InertialForward forward = new InertialForward(oracle, 1);
        double[] alpha = new double[1];
        Differences sums = new Differences();
        return new Stepping(oracle, 1) {
            private double t = 1;
            private int restartsLeft = restarts ? 1000 : 0;

            @Override
            public void step(int k) {

                double[] f = forward.at(x, alpha);
                double lambda = step.at(k, oracle);
                oracle.descend(x.current(), lambda, f, alpha[0], x.current(), x.back(1), x.next());
                if (restartsLeft > 0) {
                    // ⟨w − x⁺, x⁺ − x⟩ > 0, with w = x + αΔ.
                    KERNELS.differences(x.next(), x.current(), x.current(), x.back(1), sums);
                    if (alpha[0] * sums.product > sums.firstSquared) {
                        t = 1;
                        restartsLeft--;
                    }
                }
                double following = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
                alpha[0] = (t - 1) / following;
                t = following;
                x.advance();
            }

            @Override
            public void restartAt(double[] point) {
                super.restartAt(point);
                forward.restart();
                t = 1;
                alpha[0] = 0;
            }
        };
    }
}
