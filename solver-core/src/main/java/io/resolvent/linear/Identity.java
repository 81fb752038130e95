package io.resolvent.linear;

/** The identity map. */
record Identity(int rows) implements LinearMap {
    @Override
    public int columns() {
        return rows;
    }

    @Override
    public void apply(double[] x, double[] out) {
        Products.check(this, x, out);
        System.arraycopy(x, 0, out, 0, rows);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        apply(y, out);
    }

    @Override
    public double norm() {
        return 1;
    }
}
