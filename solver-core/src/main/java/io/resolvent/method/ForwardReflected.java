package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/** Forward-reflected-backward (Malitsky and Tam, 2020): x⁺ = J(x − λ(2F(x) − F(x_{k−1}))), one evaluation a step. */
public final class ForwardReflected implements Method {
    private final Step step;

    private ForwardReflected(Step step) {
        this.step = step;
    }

    /** Returns the method at the step 0.45/L. */
    public static ForwardReflected plain() {
        return new ForwardReflected(Step.overLipschitz(0.45));
    }

    /** Sets λ. */
    public ForwardReflected withStep(Step size) {
        return new ForwardReflected(size);
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step));
    }

    @Override
    public boolean isProved(Problem problem) {
        return step.timesLipschitz(problem) < 0.5;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.plain(oracle, "forward-reflected");
        History f = new History(oracle, 1);
        return new Stepping(oracle, 1) {
            private double last;

            @Override
            public void step(int k) {
                if (last == 0) {
                    oracle.forward(x.back(1), f.current());
                }
                oracle.forward(x.current(), f.next());
                f.advance();
                double lambda = step.at(k, oracle);
                KERNELS.descend(
                        x.current(), lambda, f.current(), last == 0 ? lambda : last, f.back(1), f.current(), x.next());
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
