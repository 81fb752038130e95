package io.resolvent.auto.internal;

import io.resolvent.method.Anderson;
import io.resolvent.method.Iteration;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Model;

/** Anderson extrapolation around a {@link LocalStep}, begun afresh whenever the step changes. */
public final class Adaptive implements Iteration {
    private final Units units;
    private final LocalStep base;
    private final Iteration extrapolated;

    /** Works in the units d, which scale F evenly; with none, in the problem's own. */
    public Adaptive(Oracle oracle, Model model, double[] from, double... d) {
        units = new Units(oracle, model, d);
        double[] start = units.fromModel(from);
        units.confine(start);
        base = new LocalStep(units, start, 0.9 / (d.length == 0 ? oracle.lipschitz() : 1));
        extrapolated = Anderson.around(unused -> base).start(oracle);
    }

    @Override
    public void step(int k) {
        double before = base.lambda();
        extrapolated.step(k);
        if (base.lambda() != before) {
            extrapolated.restartAt(base.latest());
        }
    }

    @Override
    public double[] iterate() {
        return units.toModel(extrapolated.iterate());
    }

    @Override
    public double[] answer() {
        return units.toModel(base.answer());
    }

    @Override
    public void restartAt(double[] x) {
        System.arraycopy(units.fromModel(x), 0, base.latest(), 0, x.length);
        extrapolated.restartAt(base.latest());
    }
}
