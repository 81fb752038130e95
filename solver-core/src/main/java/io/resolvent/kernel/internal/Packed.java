package io.resolvent.kernel.internal;

/** A matrix that is laid out for one kernel. Its entries may be shared, but an instance has working space, and serves one thread. */
public interface Packed {
    /** out = Ax + sign·offset. */
    void multiply(double[] x, double sign, double[] offset, double[] out);

    /** The same entries, for another thread. */
    Packed fresh();
}
