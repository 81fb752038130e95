package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/**
 * Forward-reflected-backward (Malitsky and Tam, 2020): x⁺ = J(x + αΔ − λ(2F(x) − F(x_{k−1}))), one evaluation a step.
 * There is no inertia by default.
 */
public final class ForwardReflected implements Method {
    private final Step step;

    private final Sequence alpha;

    private ForwardReflected(Step step, Sequence alpha) {
        this.step = step;
        this.alpha = alpha;
    }

    /** Returns the method at the step 0.45/L. */
    public static ForwardReflected plain() {
        return new ForwardReflected(Step.overLipschitz(0.45), Constant.ZERO);
    }

    /** Sets λ. */
    public ForwardReflected withStep(Step size) {
        return new ForwardReflected(size, alpha);
    }

    /** Sets α. */
    public ForwardReflected withInertia(double weight) {
        return withInertia(new Constant(Check.finite("alpha", weight)));
    }

    /** Sets α as a sequence. */
    public ForwardReflected withInertia(Sequence weights) {
        return new ForwardReflected(step, weights);
    }

    @Override
    public Method twin() {
        return withInertia(0);
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step, "alpha", alpha));
    }

    @Override
    public boolean isProved(Problem problem) {
        double a = Constant.of(alpha);
        return Needs.isMonotone(problem) && a >= 0 && 2 * step.timesLipschitz(problem) < 1 - 3 * a;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.plain(oracle, "forward-reflected");
        History f = new History(oracle, 1);
        return new Stepping(oracle, 1) {
            private double last;

            @Override
            public void step(int k) {
                oracle.forward(x.current(), f.next());
                if (last == 0) {
                    f.restartAt(InertialForward.atPrevious(oracle, x, f.next(), f.current()));
                }
                f.advance();
                double lambda = step.at(k, oracle);
                double before = last == 0 ? lambda : last;
                KERNELS.descend(x.current(), lambda, f.current(), before, f.back(1), f.current(), x.next());
                if (alpha.at(k) != 0) {
                    KERNELS.extrapolate(x.next(), alpha.at(k), x.current(), x.back(1), x.next());
                }
                oracle.backward(lambda, x.next(), x.next());
                last = lambda;
                x.advance();
            }

            @Override
            public void restartAt(double[] point) {
                throw Needs.memoryless("forward-reflected");
            }
        };
    }
}
