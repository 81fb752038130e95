package io.resolvent.method;

import io.resolvent.problem.Oracle;

/** An iteration whose state is a {@link History}. */
abstract class Stepping implements Iteration {
    final History x;

    Stepping(Oracle oracle, int depth) {
        x = new History(oracle, depth);
    }

    @Override
    public final double[] iterate() {
        return x.current();
    }

    @Override
    public void restartAt(double[] point) {
        x.restartAt(point);
    }
}
