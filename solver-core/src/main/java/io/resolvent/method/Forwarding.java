package io.resolvent.method;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.Structure;
import java.util.Optional;

/** An oracle that passes every call on to another, for a subclass that changes some. */
abstract class Forwarding implements Oracle {
    final Oracle oracle;

    Forwarding(Oracle oracle) {
        this.oracle = oracle;
    }

    @Override
    public int dimension() {
        return oracle.dimension();
    }

    @Override
    public double[] start() {
        return oracle.start();
    }

    @Override
    public double[] previous() {
        return oracle.previous();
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
