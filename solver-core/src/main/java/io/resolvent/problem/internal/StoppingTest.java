package io.resolvent.problem.internal;

/**
 * The stopping test of one solve: a relative measure that is zero at a solution. It judges the evaluation that it is
 * handed, whenever that was made, and changes nothing that a method sees.
 */
public interface StoppingTest {
    /** Once the measure is known to exceed {@code enough}, a lower bound that does so too may be returned. */
    double at(Evaluation evaluation, double enough);

    /** The point to test in place of a method's answer. */
    default double[] settled(double[] x, double tolerance) {
        return x;
    }
}
