package io.resolvent.auto;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.Structure;
import java.util.Optional;

/** The oracle of a solve, for a method that takes over at another point. */
record Restarted(Oracle oracle, double[] from) implements Oracle {
    @Override
    public int dimension() {
        return oracle.dimension();
    }

    @Override
    public double[] start() {
        return from.clone();
    }

    @Override
    public double[] previous() {
        return start();
    }

    @Override
    public void forward(double[] x, double[] out) {
        oracle.forward(x, out);
    }

    @Override
    public void backward(double step, double[] x, double[] out) {
        oracle.backward(step, x, out);
    }

    @Override
    public double lipschitz() {
        return oracle.lipschitz();
    }

    @Override
    public Structure structure() {
        return oracle.structure();
    }

    @Override
    public <T> Optional<T> offer(Class<T> kind) {
        return oracle.offer(kind);
    }
}
