package io.resolvent.linear;

import java.util.function.BiConsumer;

record MatrixFree(int rows, int columns, BiConsumer<double[], double[]> forward, BiConsumer<double[], double[]> adjoint)
        implements LinearMap {
    @Override
    public void apply(double[] x, double[] out) {
        Products.check(this, x, out);
        forward.accept(x, out);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        Products.check(this, out, y);
        adjoint.accept(y, out);
    }
}
