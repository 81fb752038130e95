package io.resolvent.kernel.internal;

/** Passes over vectors. An output may be one of the inputs; nothing allocates. */
public interface Kernels {
    double dot(double[] a, int aFrom, double[] b, int bFrom, int length);

    /** y += scale·x. */
    void addScaled(double scale, double[] x, int xFrom, double[] y, int yFrom, int length);

    /** Adds scale times one stretch of a to y, and returns the product of the new y with another stretch. */
    default double addScaledThenDot(double scale, double[] a, int added, int next, double[] y, int length) {
        addScaled(scale, a, added, y, 0, length);
        return dot(a, next, y, 0, length);
    }

    /** out = a·x + b·y. */
    void mix(double a, double[] x, double b, double[] y, double[] out);

    /** out = x·y, entry by entry. */
    void multiply(double[] x, int xFrom, double[] y, int yFrom, double[] out, int outFrom, int length);

    /** out = x + a(u − v). */
    void extrapolate(double[] x, double a, double[] u, double[] v, double[] out);

    /** out = x − step·f + a(u − v). */
    void descend(double[] x, double step, double[] f, double a, double[] u, double[] v, double[] out);

    /** The same, to the last bit, and then the operator's resolvent at that step. */
    default void descend(
            Uniform operator, double[] x, double step, double[] f, double a, double[] u, double[] v, double[] out) {
        descend(x, step, f, a, u, v, out);
        softThreshold(out, step * operator.weight(), out);
        clamp(out, operator.low(), operator.high(), out);
    }

    /** out = x + a(u − v) + b(w − z). */
    void correct(double[] x, double a, double[] u, double[] v, double b, double[] w, double[] z, double[] out);

    /** Measures u − v and w − z in one pass. */
    void differences(double[] u, double[] v, double[] w, double[] z, Differences sums);

    /**
     * For the step from w to x, with r = x − w: measures r − lastR and w − lastW as changes, and x − before and r as moves. It
     * leaves w and r in the last ones' place.
     */
    void respond(
            double[] x,
            double[] before,
            double[] w,
            double[] lastW,
            double[] lastR,
            Differences changes,
            Differences moves);

    double sumAbs(double[] x);

    /** The greatest of x, or of |x|; NaN if any entry is. */
    double max(double[] x, boolean absolute);

    /** With e = (x or |x|) − origin, adds up and counts the e that lie above the level. */
    void sumAbove(double[] x, boolean absolute, double origin, double level, SumAbove above);

    /** out = max((x or |x|) − origin − level, 0), with the sign of x put back if absolute. */
    void keepAbove(double[] x, boolean absolute, double origin, double level, double[] out);

    void softThreshold(double[] x, double threshold, double[] out);

    void clamp(double[] x, double low, double high, double[] out);

    void clamp(double[] x, double[] low, double[] high, double[] out);

    /** Projects each pair (x[i], x[i + n/2]) onto the disc of a positive radius. */
    void projectPairs(double[] x, double radius, double[] out);

    /** Σ‖(x[i], x[i + n/2])‖. */
    double sumPairNorms(double[] x);

    default double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    default double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    default void addScaled(double scale, double[] x, double[] y) {
        addScaled(scale, x, 0, y, 0, x.length);
    }

    default void multiply(double[] x, double[] y, double[] out) {
        multiply(x, 0, y, 0, out, 0, x.length);
    }

    default void scale(double factor, double[] x, double[] out) {
        mix(factor, x, 0, x, out);
    }
}
