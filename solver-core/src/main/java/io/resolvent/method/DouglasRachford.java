package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.operator.Resolvent;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Factorable;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.Saddle;
import java.util.Map;

/**
 * Douglas–Rachford splitting (Lions and Mercier, 1979): y = J_F(z), p = J_A(2y − z), z⁺ = z + γ(p − y). It needs the
 * resolvent of F, which affine and least-squares problems get from a dense factorisation, counted as the evaluations
 * that cost as much. On a composite of two operators it is {@link DavisYin}.
 */
public final class DouglasRachford implements Method, Averaged {
    private final Step step;
    private final Sequence gamma;

    private DouglasRachford(Step step, Sequence gamma) {
        this.step = step;
        this.gamma = gamma;
    }

    /** Returns the method at the step 10/L, with γ = 1. */
    public static DouglasRachford plain() {
        return new DouglasRachford(Step.overLipschitz(10), new Constant(1));
    }

    /** Sets λ. A sequence is held at its first value, since z means a solution only for one λ. */
    public DouglasRachford withStep(Step size) {
        return new DouglasRachford(size, gamma);
    }

    /** Sets the relaxation γ, between 0 and 2. */
    public DouglasRachford withGamma(double value) {
        return withGamma(new Constant(value));
    }

    /** Sets γ as a sequence. */
    public DouglasRachford withGamma(Sequence values) {
        return new DouglasRachford(step, Parameters.between("gamma", values, 0, 2));
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("step", step, "gamma", gamma));
    }

    @Override
    public boolean isProved(Problem problem) {
        return Needs.isMonotone(problem) && Constant.of(gamma) < 2;
    }

    @Override
    public double relaxationBound(Problem problem) {
        return 2 / Constant.of(gamma);
    }

    @Override
    public Iteration start(Oracle oracle) {
        Saddle.OfTerms composite = oracle.offer(Saddle.OfTerms.class).orElse(null);
        if (composite != null && composite.saddle().smooth() == null) {
            return DavisYin.plain().withStep(step).withGamma(gamma).start(oracle);
        }
        String otherwise = "douglas-rachford needs an affine or least-squares F, whose resolvent it can factor";
        Factorable factorable = Needs.offer(oracle, Factorable.class, otherwise);
        Resolvent ofForward = factorable.forwardResolvent().fresh();
        Model model = Needs.model(oracle);
        model.count(factorable.factorisationCost(), 0);
        double lambda = step.at(1, oracle);
        double[] y = new double[oracle.dimension()];
        double[] p = oracle.start();
        return new Stepping(oracle, 1, p) {
            @Override
            public void step(int k) {
                model.count(1, 0);
                ofForward.apply(lambda, x.current(), y);
                KERNELS.extrapolate(y, 1, y, x.current(), p);
                oracle.backward(lambda, p, p);
                KERNELS.extrapolate(x.current(), gamma.at(k), p, y, x.next());
                x.advance();
            }
        };
    }
}
