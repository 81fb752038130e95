package io.resolvent.problem.internal;

import org.jspecify.annotations.Nullable;

/** What {@code auto} learns of a regression's data while it solves, and hands on from one λ of a path to the next. */
public final class Workspace {
    public final Loss loss;
    public final Quadratic quadratic;
    public final SupportFactor factor;
    /** The latest evaluation. */
    public final double[] point;

    public final double[] gradient;
    /** The solution before the latest one, and its λ; NaN if there is none. */
    public final double[] earlier;

    public double earlierLambda = Double.NaN;

    public final int[] scratch;

    final Screen screen;
    final @Nullable Compression compression;

    Workspace(Design design, Penalty penalty, @Nullable Compression compression) {
        Design used = compression == null ? design : compression.design;
        Columns columns = Columns.of(used.scaled());
        this.compression = compression;
        screen = new Screen(used, columns, penalty);
        loss = used.newLoss(screen);
        quadratic = new Quadratic(used, columns, penalty);
        factor = new SupportFactor(quadratic, false);
        point = new double[design.columns()];
        gradient = new double[point.length];
        earlier = new double[point.length];
        scratch = new int[point.length];
    }

    void aim(Penalty penalty, int solves) {
        quadratic.penalty = penalty;
        screen.aim(penalty, solves);
    }

    void evaluate(double[] x, double[] out) {
        loss.evaluate(x, out);
        System.arraycopy(x, 0, point, 0, x.length);
        System.arraycopy(out, 0, gradient, 0, x.length);
    }
}
