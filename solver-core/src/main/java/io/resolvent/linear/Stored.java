package io.resolvent.linear;

import io.resolvent.internal.Check;
import io.resolvent.linear.internal.Storage;

/** A matrix over its storage, with every length checked. */
record Stored(Storage storage) implements Matrix {
    @Override
    public int rows() {
        return storage.rows();
    }

    @Override
    public int columns() {
        return storage.columns();
    }

    @Override
    public double get(int row, int column) {
        return storage.get(row, column);
    }

    @Override
    public int storedEntries() {
        return storage.storedEntries();
    }

    @Override
    public void forEachEntry(EntryVisitor visitor) {
        storage.forEach(visitor::visit);
    }

    @Override
    public void apply(double[] x, double[] out) {
        Products.check(this, x, out);
        storage.apply(x, out);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        Products.check(this, out, y);
        storage.applyAdjoint(y, out);
    }

    @Override
    public void leastSquaresGradient(double[] x, double[] b, double[] residual, double[] out) {
        Products.check(this, x, residual);
        Products.check(this, out, b);
        storage.leastSquaresGradient(x, b, residual, out);
    }

    @Override
    public Matrix withThreads(int threads) {
        return new Stored(storage.withThreads(Check.atLeast("threads", threads, 1)));
    }

    @Override
    public Matrix forOneProblem() {
        return new Stored(storage.forOneProblem());
    }
}
