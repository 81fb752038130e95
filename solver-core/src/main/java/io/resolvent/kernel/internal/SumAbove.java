package io.resolvent.kernel.internal;

/** What {@link Kernels#sumAbove} finds of the entries above a level. */
public final class SumAbove {
    public double sum;
    public double count;
}
