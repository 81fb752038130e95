package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Multiplier;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.Saddle;
import java.util.Arrays;

/**
 * The method of Chambolle and Pock (2011), with the smooth terms of Condat and Vũ (2013):
 * x⁺ = J(x − τ(Kᵀv + C(x))), v⁺ = J(v + σ(K(2x⁺ − x) − D⁻¹(v))). It applies to games, composite, split and least-squares
 * problems. One step counts as one evaluation.
 */
public final class PrimalDual implements Method, Averaged {
    /** Zero where the step follows from the other. */
    private final Sequence primalStep;

    private final Sequence dualStep;

    private PrimalDual(Sequence primalStep, Sequence dualStep) {
        this.primalStep = primalStep;
        this.dualStep = dualStep;
    }

    /** Returns the method with steps just inside the theorem's bound. */
    public static PrimalDual plain() {
        return new PrimalDual(Constant.ZERO, Constant.ZERO);
    }

    /** Sets τ; σ follows unless it is set too. */
    public PrimalDual withPrimalStep(double tau) {
        return withPrimalStep(new Constant(tau));
    }

    /** Sets τ as a sequence. */
    public PrimalDual withPrimalStep(Sequence tau) {
        return new PrimalDual(Parameters.positive("step", tau), dualStep);
    }

    /** Sets σ; τ follows unless it is set too. */
    public PrimalDual withDualStep(double sigma) {
        return withDualStep(new Constant(sigma));
    }

    /** Sets σ as a sequence. */
    public PrimalDual withDualStep(Sequence sigma) {
        return new PrimalDual(primalStep, Parameters.positive("dual-step", sigma));
    }

    /** The largest step that the theorem allows beside the other, less a margin. */
    private static double partner(double other, double otherLipschitz, double lipschitz, double norm) {
        double room = Math.max(1 / other - otherLipschitz / 2, 0.01 / other);
        double bound = norm * norm / room + lipschitz / 2;
        return bound > 0 ? 0.99 / bound : other;
    }

    private double sigma(Saddle s, int k) {
        if (dualStep.at(k) > 0) {
            return dualStep.at(k);
        }
        double tau = primalStep.at(k);
        return tau > 0 ? partner(tau, s.primalLipschitz(), s.dualLipschitz(), s.norm()) : s.dualStep();
    }

    private double tau(Saddle s, int k) {
        double tau = primalStep.at(k);
        return tau > 0 ? tau : partner(sigma(s, k), s.dualLipschitz(), s.primalLipschitz(), s.norm());
    }

    @Override
    public boolean isProved(Problem problem) {
        if (!(problem.open(new double[1]) instanceof Saddle.Form form)
                || !Needs.hasCocoerciveParts(problem)
                || Double.isNaN(Constant.of(primalStep) + Constant.of(dualStep))) {
            return false;
        }
        Saddle s = form.saddle();
        double room = 1 / tau(s, 1) - s.primalLipschitz() / 2;
        return room > 0 && room * (1 / sigma(s, 1) - s.dualLipschitz() / 2) > s.norm() * s.norm();
    }

    @Override
    public double relaxationBound(Problem problem) {
        if (!(problem.open(new double[1]) instanceof Saddle.Form form)) {
            return Double.NaN;
        }
        Saddle s = form.saddle();
        // In the norm that makes the step one of forward-backward.
        return s.dualLipschitz() > 0
                ? Double.NaN
                : 2 - s.primalLipschitz() / (2 / tau(s, 1) - 2 * sigma(s, 1) * s.norm() * s.norm());
    }

    @Override
    public Iteration start(Oracle oracle) {
        Needs.plain(oracle, "primal-dual");
        String otherwise = "primal-dual needs a game, or a composite, split or least-squares problem";
        Saddle saddle = Needs.offer(oracle, Saddle.Form.class, otherwise).saddle();
        Model model = Needs.model(oracle);
        Multiplier map = Multiplier.of(saddle.map());
        Resolvent primal = saddle.primal().fresh();
        Resolvent dual = saddle.dual().fresh();
        Operator smooth = saddle.smooth();

        int n = saddle.map().columns();
        int m = saddle.map().rows();
        double[] z = Arrays.copyOf(oracle.start(), n + m);
        double[] pushed = new double[smooth == null ? 0 : n + m];
        double[] x = new double[n];
        double[] v = new double[m];
        double[] p = new double[n];
        double[] q = new double[m];
        double[] answer = oracle.start();
        return new Iteration() {
            @Override
            public void step(int k) {
                double tau = tau(saddle, k);
                double sigma = sigma(saddle, k);
                model.count(1, 1);
                System.arraycopy(z, 0, x, 0, n);
                System.arraycopy(z, n, v, 0, m);
                if (smooth != null) {
                    smooth.apply(z, pushed);
                }
                map.applyAdjoint(v, p);
                KERNELS.addScaled(1, pushed, 0, p, 0, smooth == null ? 0 : n);
                KERNELS.mix(1, x, -tau, p, p);
                primal.apply(tau, p, p);
                KERNELS.extrapolate(p, 1, p, x, x);
                map.apply(x, q);
                KERNELS.addScaled(-1, pushed, n, q, 0, smooth == null ? 0 : m);
                KERNELS.mix(1, v, sigma, q, q);
                dual.apply(sigma, q, q);
                System.arraycopy(p, 0, z, 0, n);
                System.arraycopy(q, 0, z, n, m);
                System.arraycopy(z, 0, answer, 0, answer.length);
            }

            @Override
            public double[] iterate() {
                return z;
            }

            @Override
            public double[] answer() {
                return answer;
            }

            @Override
            public void restartAt(double[] point) {
                System.arraycopy(point, 0, z, 0, z.length);
            }
        };
    }
}
