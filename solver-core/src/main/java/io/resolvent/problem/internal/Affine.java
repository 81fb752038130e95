package io.resolvent.problem.internal;

/** Offered where F is affine. */
public interface Affine {}
