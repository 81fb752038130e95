package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.NotApplicable;
import io.resolvent.linear.LinearMap;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.Composite;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.Saddle;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Three-operator splitting (Davis and Yin, 2017) for 0 ∈ A(x) + B(x) + C(x): y = J_B(z), p = J_A(2y − z − λC(y)),
 * z⁺ = z + γ(p − y). Give the three as a {@link Composite} with one term on the identity map. Any other
 * problem has B = 0, which leaves relaxed forward-backward.
 */
public final class DavisYin implements Method, Averaged {
    private final Step step;
    private final Sequence gamma;

    private DavisYin(Step step, Sequence gamma) {
        this.step = step;
        this.gamma = gamma;
    }

    /** Returns the method at the step 1/L, with γ = 1. */
    public static DavisYin plain() {
        return new DavisYin(Step.overLipschitz(1), new Constant(1));
    }

    /** Sets λ. */
    public DavisYin withStep(Step size) {
        return new DavisYin(size, gamma);
    }

    /** Sets the relaxation γ, between 0 and 2. */
    public DavisYin withGamma(double value) {
        return withGamma(new Constant(value));
    }

    /** Sets γ as a sequence. */
    public DavisYin withGamma(Sequence values) {
        return new DavisYin(step, Parameters.between("gamma", values, 0, 2));
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step, "gamma", gamma));
    }

    @Override
    public boolean isProved(Problem problem) {
        double reach = step.timesLipschitz(problem);
        boolean cocoercive =
                problem instanceof Composite ? Needs.hasCocoerciveParts(problem) : Needs.isCocoercive(problem);
        return cocoercive && reach < 2 && Constant.of(gamma) < 2 - reach / 2;
    }

    @Override
    public double relaxationBound(Problem problem) {
        return (2 - step.timesLipschitz(problem) / 2) / Constant.of(gamma);
    }

    @Override
    public Iteration start(Oracle oracle) {
        Saddle.OfTerms composite = oracle.offer(Saddle.OfTerms.class).orElse(null);
        if (composite != null) {
            return new ThreeOperators(oracle, composite);
        }
        Needs.cocoercive(oracle, "davis-yin");
        double[] p = oracle.start();
        return new Stepping(oracle, 1, p) {
            @Override
            public void step(int k) {
                oracle.forward(x.current(), p);
                double lambda = step.at(k, oracle);
                KERNELS.mix(1, x.current(), -lambda, p, p);
                oracle.backward(lambda, p, p);
                KERNELS.extrapolate(x.current(), gamma.at(k), p, x.current(), x.next());
                x.advance();
            }
        };
    }

    /** Keeps z = y + λv, where v ∈ B(y) is the dual solution. */
    private final class ThreeOperators implements Iteration {
        private final Model model;
        private final Resolvent primal;
        private final Resolvent dual;
        private final @Nullable Operator smooth;
        private final double lambda;
        private final double[] z;
        private final double[] v;
        private final double[] p;
        private final double[] joined;
        private final double[] pushed;

        ThreeOperators(Oracle oracle, Saddle.OfTerms composite) {
            Saddle saddle = composite.saddle();
            NotApplicable.unless(
                    saddle.map().equals(LinearMap.identity(saddle.map().rows())) && saddle.dualLipschitz() == 0,
                    "this splitting needs a composite of one plain term on the identity map; use primal-dual");
            int n = saddle.map().columns();
            model = Needs.model(oracle);
            primal = saddle.primal().fresh();
            dual = saddle.dual().fresh();
            smooth = saddle.smooth();
            lambda = step.at(1, oracle);
            joined = oracle.start();
            pushed = new double[2 * n];
            v = new double[n];
            p = new double[n];
            z = Arrays.copyOf(joined, n);
            KERNELS.addScaled(lambda, joined, n, z, 0, n);
        }

        @Override
        public void step(int k) {
            int n = z.length;
            model.count(1, 1);
            KERNELS.scale(1 / lambda, z, v);
            dual.apply(1 / lambda, v, v);
            KERNELS.mix(1, z, -lambda, v, p);
            System.arraycopy(p, 0, joined, 0, n);
            System.arraycopy(v, 0, joined, n, n);
            KERNELS.addScaled(-gamma.at(k), p, z);
            KERNELS.addScaled(-lambda, v, p);
            if (smooth != null) {
                smooth.apply(joined, pushed);
                KERNELS.addScaled(-lambda, pushed, 0, p, 0, n);
            }
            primal.apply(lambda, p, p);
            KERNELS.addScaled(gamma.at(k), p, z);
            System.arraycopy(p, 0, joined, 0, n);
        }

        @Override
        public double[] iterate() {
            return z;
        }

        @Override
        public double[] answer() {
            return joined;
        }

        @Override
        public void restartAt(double[] x) {
            System.arraycopy(x, 0, z, 0, z.length);
        }
    }
}
