package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Multi-step inertial forward-backward (Zhang, Dong and Chen, 1.2–1.5): x⁺ = J(x + Σ αᵢΔ_{k−i} − λF(x + Σ βᵢΔ_{k−i})).
 * It needs a cocoercive F. The default is no inertia, at the step 1/L.
 */
public final class ForwardBackward implements Method, Averaged {
    private final Step step;
    private final List<Sequence> alpha;
    private final @Nullable List<Sequence> beta;
    private final Metric.@Nullable Schedule metric;

    private ForwardBackward(
            Step step, List<Sequence> alpha, @Nullable List<Sequence> beta, Metric.@Nullable Schedule metric) {
        this.step = step;
        this.alpha = alpha;
        this.beta = beta;
        this.metric = metric;
    }

    /** Returns the method without inertia. */
    public static ForwardBackward plain() {
        return new ForwardBackward(Step.overLipschitz(1), List.of(), null, null);
    }

    /** Sets λ. */
    public ForwardBackward withStep(Step size) {
        return new ForwardBackward(size, alpha, beta, metric);
    }

    /** Sets α₀, α₁, …. */
    public ForwardBackward withInertia(double... weights) {
        return new ForwardBackward(step, Constant.all(weights), beta, metric);
    }

    /** Sets α₀, α₁, … as sequences. */
    public ForwardBackward withInertia(Sequence... weights) {
        return new ForwardBackward(step, List.of(weights), beta, metric);
    }

    /** Sets β₀, β₁, …, which are otherwise the α. A β of 0 gives the method of Moudafi and Oliny. */
    public ForwardBackward withForwardInertia(double... weights) {
        return new ForwardBackward(step, alpha, Constant.all(weights), metric);
    }

    /** Sets β₀, β₁, … as sequences. */
    public ForwardBackward withForwardInertia(Sequence... weights) {
        return new ForwardBackward(step, alpha, List.of(weights), metric);
    }

    /** Sets any positive definite metric, with any A. */
    public ForwardBackward withMetric(Metric full) {
        return new ForwardBackward(step, alpha, beta, new Metric.Schedule(k -> full, true));
    }

    /** Sets a metric for each iteration. The result is labelled unproved. */
    public ForwardBackward withMetric(IntFunction<Metric> metrics) {
        return new ForwardBackward(step, alpha, beta, new Metric.Schedule(metrics, false));
    }

    @Override
    public Method twin() {
        return new ForwardBackward(step, List.of(), null, metric);
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(
                beta == null
                        ? Map.of("step", step, "alpha", alpha)
                        : Map.of("step", step, "alpha", alpha, "beta", beta));
    }

    @Override
    public boolean isProved(Problem problem) {
        double reach = metric == null ? step.timesLipschitz(problem) : metric.reach(step, problem);
        double a = alpha.isEmpty() ? 0 : Constant.of(alpha.get(0));
        boolean single = alpha.size() <= 1 || Constant.allZero(alpha.subList(1, alpha.size()));
        boolean matched = beta == null || beta.equals(alpha) || (a == 0 && Constant.allZero(beta));
        return Needs.isCocoercive(problem) && single && matched && a >= 0 && 1 - 3 * a > (1 - a) * (1 - a) * reach / 2;
    }

    @Override
    public double relaxationBound(Problem problem) {
        return metric == null ? 2 - step.timesLipschitz(problem) / 2 : Double.NaN;
    }

    @Override
    public Iteration start(Oracle given) {
        Needs.cocoercive(given, "forward-backward");
        Metric.View view = metric == null ? null : new Metric.View(given, metric);
        Oracle oracle = view == null ? given : view;
        List<Sequence> inner = beta == null ? alpha : beta;
        double[] a = new double[Math.max(alpha.size(), 1)];
        double[] b = new double[inner.size()];
        InertialForward forward = new InertialForward(oracle, Constant.allZero(inner) ? 0 : b.length);
        return new Stepping(oracle, Math.max(a.length, b.length)) {
            @Override
            public void step(int k) {
                if (view != null) {
                    view.begin(k);
                }
                double[] f = forward.at(x, History.values(inner, k, b));
                double lambda = step.at(k, oracle);
                double[] next = x.next();
                History.values(alpha, k, a);
                if (a.length == 1) {
                    oracle.descend(x.current(), lambda, f, a[0], x.current(), x.back(1), next);
                } else {

                    KERNELS.descend(x.current(), lambda, f, a[0], x.current(), x.back(1), next);
                    x.addInertia(a, 1, next);
                    oracle.backward(lambda, next, next);
                }
                x.advance();
            }

            @Override
            public void restartAt(double[] point) {
                super.restartAt(point);
                forward.restart();
            }
        };
    }
}
