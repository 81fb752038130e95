package io.resolvent.regression.internal;

import io.resolvent.internal.Lazy;
import java.util.function.Supplier;

/** What {@code auto} learns of one design while it solves, and hands on from one λ of a path to the next. */
final class Workspace {
    final Screen screen;
    final Loss loss;
    final Quadratic quadratic;
    final SupportFactor factor;
    final SupportSolver direct;
    final Supplier<GramForm> hessian;
    /** The latest evaluation. */
    final double[] point;

    final double[] gradient;
    /** The solution before the latest one, and its λ; NaN if there is none. */
    final double[] earlier;

    double earlierLambda = Double.NaN;
    final int[] scratch;

    Workspace(Design design, Penalty penalty) {
        Columns columns = Columns.of(design.scaled());
        screen = new Screen(design, columns, penalty);
        loss = design.newLoss(screen);
        quadratic = new Quadratic(design, columns, penalty);
        factor = new SupportFactor(quadratic, false);
        direct = new SupportSolver(quadratic, factor);
        hessian = new Lazy<>(() -> new GramForm(design.columns()));
        point = new double[design.columns()];
        gradient = new double[point.length];
        earlier = new double[point.length];
        scratch = new int[point.length];
    }

    void usePenalty(Penalty penalty, int solves) {
        quadratic.penalty = penalty;
        screen.usePenalty(penalty, solves);
    }

    void evaluate(double[] x, double[] out) {
        loss.evaluate(x, out);
        System.arraycopy(x, 0, point, 0, x.length);
        System.arraycopy(out, 0, gradient, 0, x.length);
    }
}
