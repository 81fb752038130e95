package io.resolvent.method;

import io.resolvent.problem.Oracle;

/** An iteration that treats another's step as a map T, and moves it elsewhere after each. */
abstract class Wrapping implements Iteration {
    final Iteration base;
    /** The point that T is applied to next. */
    final double[] x;

    private final double[] answer;

    Wrapping(Method method, Oracle oracle) {
        base = method.start(oracle);
        x = base.iterate().clone();
        answer = new double[oracle.dimension()];
        base.restartAt(x);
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
        base.restartAt(x);
    }

    @Override
    public final double[] iterate() {
        return x;
    }

    @Override
    public final double[] answer() {
        return answer;
    }
}
