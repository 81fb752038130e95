package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.Differences;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Breakdown;

/** The point p = J(w − λF(w) + αΔ) with F at both ends, for the λ that a {@link StepRule} picks. */
final class Prediction {
    /** A search that needs more trials, or a smaller share of its first step, has met a jump of F. */
    private static final int MOST_TRIALS = 10_000;

    static final double LEAST_FRACTION = 1e-40;

    final double[] p;
    final double[] fw;
    final double[] fp;
    double lambda;

    private final Oracle oracle;
    private final StepRule rule;
    private final Differences sums = new Differences();
    private double first;
    private double carried;

    Prediction(Oracle oracle, StepRule rule) {
        this.oracle = oracle;
        this.rule = rule;
        p = oracle.start();
        fw = new double[p.length];
        fp = new double[p.length];
    }

    void from(double[] w, int k, double alpha, History x) {
        oracle.forward(w, fw);
        lambda = carried > 0 ? carried : rule.step.at(k, oracle);
        first = first > 0 ? first : lambda;
        for (int trial = 1; ; trial++) {
            oracle.descend(w, lambda, fw, alpha, x.current(), x.back(1), p);
            try {
                oracle.forward(p, fp);
            } catch (Breakdown notFinite) {
                // In a search, a trial that overflows has failed, and ends nothing.
                if (rule.kind == StepRule.Kind.FIXED || rule.kind == StepRule.Kind.ADAPTIVE) {
                    throw notFinite;
                }
                shrink(k, trial, Breakdown.Cause.NOT_FINITE);
                continue;
            }
            if (rule.kind != StepRule.Kind.FIXED) {
                measure(w);
            }
            if (accepts(k)) {
                break;
            }
            shrink(k, trial, Breakdown.Cause.LINE_SEARCH);
        }
        if (rule.kind == StepRule.Kind.DESCENT) {
            carried = lambda;
        } else if (rule.kind == StepRule.Kind.ADAPTIVE) {
            double local = sums.firstSquared > 0 && sums.secondSquared > 0
                    ? rule.mu.at(k) * Math.sqrt(sums.firstSquared / sums.secondSquared)
                    : Double.POSITIVE_INFINITY;
            carried = Math.min(lambda + rule.growth.at(k), local);
        }
    }

    private void shrink(int k, int trial, Breakdown.Cause ifInVain) {
        lambda *= rule.shrink.at(k);
        if (trial == MOST_TRIALS || lambda < LEAST_FRACTION * first) {
            throw new Breakdown(ifInVain);
        }
    }

    private void measure(double[] w) {
        if (oracle instanceof Metric.View metric) {
            metric.differences(w, p, fw, fp, sums);
        } else {
            KERNELS.differences(w, p, fw, fp, sums);
        }
    }

    private boolean accepts(int k) {
        return switch (rule.kind) {
            case FIXED, ADAPTIVE -> true;
            case SEARCH ->
                lambda * Math.sqrt(sums.secondSquared) <= rule.mu.at(k) * Math.sqrt(sums.firstSquared)
                        && sums.firstSquared < Double.POSITIVE_INFINITY;
            case DESCENT ->
                lambda * sums.product <= (1 - rule.mu.at(k)) * sums.firstSquared
                        && sums.firstSquared + sums.secondSquared < Double.POSITIVE_INFINITY;
        };
    }

    /** out = w − γ⟨w − p, d⟩/‖d‖²·d, with d = (w − p) − λ(F(w) − F(p)). The sums at hand give both products. */
    void contract(double[] w, double gamma, double[] out) {
        if (rule.kind == StepRule.Kind.FIXED) {
            measure(w);
        }
        double squared = sums.firstSquared - 2 * lambda * sums.product + lambda * lambda * sums.secondSquared;
        double length = squared > 0 ? gamma * (sums.firstSquared - lambda * sums.product) / squared : 0;
        KERNELS.correct(w, -length, w, p, length * lambda, fw, fp, out);
    }
}
