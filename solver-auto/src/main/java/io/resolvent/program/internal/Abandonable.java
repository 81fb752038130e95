package io.resolvent.program.internal;

import io.resolvent.method.Iteration;

/** An iteration that may give up, after which the one that it interrupted goes on. */
public interface Abandonable extends Iteration {
    boolean hasGivenUp();

    /** Whether its answer is a better start than whatever the interrupted iteration has. */
    boolean cameNear();
}
