package io.resolvent.auto.internal;

import io.resolvent.linear.internal.FactorPlan;
import io.resolvent.method.Iteration;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.PiecewiseForm;
import io.resolvent.program.internal.InteriorPoint;
import org.jspecify.annotations.Nullable;

/** Turns to the interior-point method where the problem is piecewise linear and the factor fits in memory. */
public final class InteriorFallback implements Fallback {
    /** So few cheap steps seldom finish a program, so they are not worth trying first. */
    private static final int TRIFLE = 100_000;

    private final PiecewiseForm.Source source;
    private final CachingOracle oracle;
    private final int earliest;
    private final int stepsToWaitFor;
    private @Nullable PiecewiseForm form;
    private @Nullable FactorPlan plan;
    private boolean done;

    /** Waits for the earliest step, and until the cheap steps have cost as much as so many of its own. */
    public InteriorFallback(PiecewiseForm.Source source, CachingOracle oracle, int earliest, int stepsToWaitFor) {
        this.source = source;
        this.oracle = oracle;
        this.earliest = earliest;
        this.stepsToWaitFor = stepsToWaitFor;
    }

    @Override
    public @Nullable Iteration takeOver(int steps, double[] answer) {
        boolean urgent = !done && Fallback.hasRunOff(answer);
        if (done || (!urgent && (steps < earliest || steps < source.formCost()))) {
            return null;
        }
        if (form == null) {
            form = source.form();
            plan = form == null ? null : FactorPlan.of(form.coupling());
        }
        if (form == null || plan == null) {
            done = true;
            return null;
        }
        long price = stepsToWaitFor * InteriorPoint.stepCost(plan);
        done = urgent || steps >= price || (earliest == 0 && price < TRIFLE);
        return done ? new InteriorPoint(form, plan, oracle, answer) : null;
    }
}
