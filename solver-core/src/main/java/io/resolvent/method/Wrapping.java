package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.problem.Oracle;
import org.jspecify.annotations.Nullable;

/** An iteration that treats another's step as a map T, and moves it elsewhere after each. */
abstract class Wrapping implements Iteration {
    final Iteration base;
    /** The point that T is applied to next. */
    final double[] x;

    private final double[] answer;

    private final @Nullable Stepping remembering;

    Wrapping(Method method, Oracle oracle) {
        this(method, oracle, false);
    }

    /** A base that keeps its inertia takes it from the points that it is moved to. */
    Wrapping(Method method, Oracle oracle, boolean keepsInertia) {
        base = method.start(oracle);
        x = base.iterate().clone();
        answer = new double[oracle.dimension()];
        remembering = keepsInertia && base instanceof Stepping stepping ? stepping : null;
        placeBase();
    }

    final void placeBase() {
        if (remembering == null) {
            base.restartAt(x);
        } else {
            remembering.moveTo(x);
        }
    }

    /** The point before the start, for a base whose iterate may be longer or shorter than the problem's unknowns. */
    final double[] previous(Oracle oracle) {
        double[] before = x.clone();
        int shared = Math.min(x.length, oracle.dimension());
        double[] move = oracle.previous();
        KERNELS.addScaled(-1, oracle.start(), move);
        KERNELS.addScaled(1, move, 0, before, 0, shared);
        return before;
    }

    /** Overwrites x, given T(x). */
    abstract void move(int k, double[] mapped);

    /** Drops what was learnt before x moved. */
    abstract void forget();

    @Override
    public final void restartAt(double[] point) {
        System.arraycopy(point, 0, x, 0, x.length);
        base.restartAt(x);
        forget();
    }

    @Override
    public final void step(int k) {
        base.step(k);
        System.arraycopy(base.answer(), 0, answer, 0, answer.length);
        move(k, base.iterate());
        placeBase();
    }

    @Override
    public double[] iterate() {
        return x;
    }

    @Override
    public final double[] answer() {
        return answer;
    }
}
