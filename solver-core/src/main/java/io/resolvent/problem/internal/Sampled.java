package io.resolvent.problem.internal;

/**
 * Marks the resolvent of a problem whose unknown is a function, given by its values on a grid. Methods work on those values
 * times the unit, so that the Euclidean norm is that of L².
 */
public interface Sampled {
    /** The root of the grid's spacing. */
    double unit();
}
