package io.resolvent.method;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import java.util.Arrays;
import java.util.Map;

/**
 * A step under a {@link StepRule}. The rule makes its own prediction from the iterate, and the step is then told that λ. Where
 * the step asks for F at a point of that prediction, it costs no further evaluation.
 */
record Ruled(Method base, StepRule rule) implements Method {
    /** The oracle that the step sees. */
    static final class Guide extends Forwarding {
        private final Prediction at;
        private final double[] w;

        Guide(Oracle oracle, StepRule rule) {
            super(oracle);
            at = new Prediction(oracle, rule);
            w = new double[oracle.dimension()];
        }

        double lambda() {
            Check.that(at.lambda > 0, "a step can take a rule only if it asks for its size in every iteration");
            return at.lambda;
        }

        @Override
        public void forward(double[] x, double[] out) {
            if (at.lambda > 0 && (Arrays.equals(x, w) || Arrays.equals(x, at.p))) {
                System.arraycopy(Arrays.equals(x, w) ? at.fw : at.fp, 0, out, 0, out.length);
            } else {
                super.forward(x, out);
            }
        }
    }

    @Override
    public Method twin() {
        return new Ruled(base.twin(), rule);
    }

    @Override
    public Map<String, String> parameters() {
        return rule.parameters(base.parameters());
    }

    @Override
    public Iteration start(Oracle oracle) {
        Guide guide = new Guide(oracle, rule);
        Iteration step = base.start(guide);
        History unused = new History(oracle, 1);
        return new Iteration() {
            @Override
            public void step(int k) {
                System.arraycopy(step.iterate(), 0, guide.w, 0, guide.w.length);
                guide.at.from(guide.w, k, 0, unused);
                step.step(k);
            }

            @Override
            public double[] iterate() {
                return step.iterate();
            }

            @Override
            public double[] answer() {
                return step.answer();
            }

            @Override
            public void restartAt(double[] x) {
                step.restartAt(x);
            }
        };
    }
}
