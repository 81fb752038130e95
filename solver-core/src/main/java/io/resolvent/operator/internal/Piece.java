package io.resolvent.operator.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * A monotone graph on the line: t ↦ offset + slope·t + the normal cone of [low, high], or the inverse of that. A bound
 * is such a graph; its inverse is the multiplier of a constraint, or the subdifferential of an absolute value.
 */
public record Piece(double low, double high, double offset, double slope, boolean inverted) {
    public static final Piece FREE = within(NEGATIVE_INFINITY, POSITIVE_INFINITY);

    public static Piece within(double low, double high) {
        return new Piece(low, high, 0, 0, false);
    }

    public Piece inverse() {
        return new Piece(low, high, offset, slope, !inverted);
    }

    /** The graph with each point (x, a) moved to (xFactor·x + xShift, aFactor·a + aShift), for positive factors. */
    public Piece moved(double xFactor, double xShift, double aFactor, double aShift) {
        if (inverted) {
            return inverse().moved(aFactor, aShift, xFactor, xShift).inverse();
        }
        double steepness = slope * aFactor / xFactor;
        return new Piece(
                xFactor * low + xShift,
                xFactor * high + xShift,
                aFactor * offset + aShift - steepness * xShift,
                steepness,
                false);
    }

    public double clamp(double t) {
        return t < low ? low : t > high ? high : t;
    }

    /** The resolvent. An inverted piece gives its offset exactly, where Moreau's identity would leave rounding. */
    public double resolve(double step, double x) {
        if (!inverted) {
            return clamp((x - step * offset) / (1 + step * slope));
        }
        double t = (x - offset) / (step + slope);
        return t < low ? x - step * low : t > high ? x - step * high : offset + slope * t;
    }

    /** The least size of a bound that is neither zero nor infinite, or 0. */
    public double boundSize() {
        double size =
                Math.min(low == 0 ? POSITIVE_INFINITY : Math.abs(low), high == 0 ? POSITIVE_INFINITY : Math.abs(high));
        return Double.isFinite(size) ? size : 0;
    }

    /** The same graph, not inverted if it is a straight line. */
    public Piece plainest() {
        if (inverted && low == high) {
            return new Piece(NEGATIVE_INFINITY, POSITIVE_INFINITY, low, 0, false);
        }
        if (inverted && low == NEGATIVE_INFINITY && high == POSITIVE_INFINITY) {
            return slope > 0 ? new Piece(low, high, -offset / slope, 1 / slope, false) : within(offset, offset);
        }
        return this;
    }

    /** The nearest point of the domain. */
    public double confine(double x) {
        if (!inverted) {
            return clamp(x);
        }
        boolean outside = x < offset ? low == NEGATIVE_INFINITY : high == POSITIVE_INFINITY;
        return outside && slope == 0 ? offset : x;
    }
}
