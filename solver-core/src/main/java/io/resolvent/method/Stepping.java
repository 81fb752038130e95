package io.resolvent.method;

import io.resolvent.problem.Oracle;
import org.jspecify.annotations.Nullable;

/** An iteration whose state is a {@link History}. */
abstract class Stepping implements Iteration {
    final History x;

    private final double @Nullable [] answer;

    Stepping(Oracle oracle, int depth) {
        this(oracle, depth, null);
    }

    /** Takes the array in which each step leaves the output of its resolvent; null if that is the iterate. */
    Stepping(Oracle oracle, int depth, double @Nullable [] answer) {
        x = new History(oracle, depth);
        this.answer = answer;
    }

    @Override
    public final double[] answer() {
        return answer == null ? x.current() : answer;
    }

    @Override
    public final double[] iterate() {
        return x.current();
    }

    /** Replaces the iterate, and keeps those before it. */
    final void moveTo(double[] point) {
        System.arraycopy(point, 0, x.current(), 0, point.length);
    }

    @Override
    public void restartAt(double[] point) {
        x.restartAt(point);
    }
}
