package io.resolvent.operator;

/** A single-valued operator F, used by evaluating it. It must be thread-safe if solves share it. */
@FunctionalInterface
public interface Operator {
    /** Sets out = F(x), leaving x as it is. The two are never the same array. */
    void apply(double[] x, double[] out);
}
