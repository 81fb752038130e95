package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.Differences;
import io.resolvent.problem.Monotonicity;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/**
 * The adaptive golden ratio algorithm (Malitsky, 2020). It needs no Lipschitz constant, evaluates F once a step and only
 * at outputs of the resolvent. Its theorem needs A to be a subdifferential.
 */
public final class GoldenRatio implements Method {
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    private final Step step;
    private final Sequence phi;

    private GoldenRatio(Step step, Sequence phi) {
        this.step = step;
        this.phi = phi;
    }

    /** Returns the method with φ = 1.5, from the step 1/L. */
    public static GoldenRatio adaptive() {
        return new GoldenRatio(Step.overLipschitz(1), new Constant(1.5));
    }

    /** Sets the first λ. */
    public GoldenRatio withStep(Step size) {
        return new GoldenRatio(size, phi);
    }

    /** Sets φ, between 1 and 2; the theorem ends at the golden ratio. */
    public GoldenRatio withPhi(double value) {
        return withPhi(new Constant(value));
    }

    /** Sets φ as a sequence. */
    public GoldenRatio withPhi(Sequence values) {
        return new GoldenRatio(step, Parameters.between("phi", values, 1, 2));
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step, "phi", phi));
    }

    @Override
    public boolean isProved(Problem problem) {
        return Constant.of(phi) <= GOLDEN
                && !step.startsAbove(Needs.LARGEST_TRANSIENT, problem)
                && problem.monotonicity() != Monotonicity.NONE
                && problem.hasSubdifferential();
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.plain(oracle, "golden-ratio");
        History f = new History(oracle, 1);
        double[] average = oracle.start();
        Differences sums = new Differences();
        double first = step.at(1, oracle);
        return new Stepping(oracle, 1) {
            private double lambda = first;
            private double theta = 1;

            @Override
            public void step(int k) {
                double phi = GoldenRatio.this.phi.at(k);
                oracle.forward(x.current(), f.next());
                f.advance();
                if (k > 1) {
                    KERNELS.differences(x.current(), x.back(1), f.current(), f.back(1), sums);
                    double local = sums.firstSquared > 0 && sums.secondSquared > 0
                            ? phi * theta / (4 * lambda) * sums.firstSquared / sums.secondSquared
                            : Double.POSITIVE_INFINITY;
                    double next = Math.min(Math.min((1 / phi + 1 / (phi * phi)) * lambda, local), 1e6 * first);
                    theta = phi * next / lambda;
                    lambda = next;
                }
                KERNELS.mix(1 - 1 / phi, x.current(), 1 / phi, average, average);
                oracle.descend(average, lambda, f.current(), 0, average, average, x.next());
                x.advance();
            }

            @Override
            public void restartAt(double[] point) {
                throw Needs.memoryless("golden-ratio");
            }
        };
    }
}
