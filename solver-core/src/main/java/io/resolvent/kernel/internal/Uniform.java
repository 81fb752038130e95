package io.resolvent.kernel.internal;

/**
 * An operator that acts alike on every entry: the subdifferential of weight·|t| on [low, high]. Its resolvent is a soft threshold
 * and then a clamp, which can share a pass with the forward step.
 */
public record Uniform(double weight, double low, double high) {}
