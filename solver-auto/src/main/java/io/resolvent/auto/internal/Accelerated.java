package io.resolvent.auto.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.Differences;
import io.resolvent.method.Iteration;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Model;

/**
 * Restarted FISTA for a gradient on a set whose Lipschitz constant is unknown or only local. The step follows the curvature along
 * the last move. The extrapolated point is projected, so that F is evaluated only on the set.
 */
public final class Accelerated implements Iteration {
    /** Anderson extrapolation solves most problems within so many steps. Beyond them, the problem is badly conditioned. */
    private static final int WAIT = 1000;

    /** The step grows by this factor in every iteration, so about one in fifteen is tried twice. */
    private static final double GROWTH = 1.05;

    private final Oracle oracle;
    private final Model model;
    private final double[] x;
    private final double[] before;
    private final double[] w;
    private final double[] fw;
    private final double[] fx;
    private final Differences sums = new Differences();
    private double lambda;
    private int sinceRestart;

    private Accelerated(Oracle oracle, Model model, double[] from) {
        this.oracle = oracle;
        this.model = model;
        x = from.clone();
        before = from.clone();
        w = new double[x.length];
        fw = new double[x.length];
        fx = new double[x.length];
        lambda = 1 / oracle.lipschitz();
    }

    public static Fallback after(Oracle oracle, Model model) {
        return Fallback.after(WAIT, x -> new Accelerated(oracle, model, x));
    }

    @Override
    public void step(int k) {
        double alpha = sinceRestart / (sinceRestart + 3.0);
        KERNELS.mix(1 + alpha, x, -alpha, before, w);
        model.confine(w);
        System.arraycopy(x, 0, before, 0, x.length);
        oracle.forward(w, fw);
        lambda = Math.min(GROWTH * lambda, Double.MAX_VALUE / 4);
        while (!descends()) {
            lambda /= 2;
        }
        // Inertia that points uphill is dropped: ⟨w − x⁺, x⁺ − x⟩ > 0.
        KERNELS.differences(w, x, x, before, sums);
        sinceRestart = sums.product > 0 ? 0 : sinceRestart + 1;
    }

    /** Sets x = P(w − λF(w)), and tests λ⟨x − w, F(x) − F(w)⟩ ≤ ‖x − w‖². */
    private boolean descends() {
        KERNELS.mix(1, w, -lambda, fw, x);
        oracle.backward(lambda, x, x);
        oracle.forward(x, fx);
        KERNELS.differences(x, w, fx, fw, sums);
        return !(lambda * sums.product > sums.firstSquared);
    }

    @Override
    public double[] iterate() {
        return x;
    }
}
