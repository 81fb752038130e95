package io.resolvent.problem;

/** A problem with a weight λ on its penalty, which can be solved for a path of such weights. */
public interface Penalized extends Problem {
    /** Returns the problem at another λ. The result shares this problem's prepared data. */
    Problem withLambda(double lambda);
}
