package io.resolvent.kernel.internal;

/** The plain loops: the fallback, and the reference for the vector kernels. */
public final class ScalarKernels implements Kernels {
    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[aFrom + i] * b[bFrom + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double scale, double[] x, int xFrom, double[] y, int yFrom, int length) {
        for (int i = 0; i < length; i++) {
            y[yFrom + i] += scale * x[xFrom + i];
        }
    }

    @Override
    public void mix(double a, double[] x, double b, double[] y, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    @Override
    public void multiply(double[] x, int xFrom, double[] y, int yFrom, double[] out, int outFrom, int length) {
        for (int i = 0; i < length; i++) {
            out[outFrom + i] = x[xFrom + i] * y[yFrom + i];
        }
    }

    @Override
    public void extrapolate(double[] x, double a, double[] u, double[] v, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] + a * (u[i] - v[i]);
        }
    }

    @Override
    public void descend(double[] x, double step, double[] f, double a, double[] u, double[] v, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] - step * f[i] + a * (u[i] - v[i]);
        }
    }

    @Override
    public void correct(double[] x, double a, double[] u, double[] v, double b, double[] w, double[] z, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] + a * (u[i] - v[i]) + b * (w[i] - z[i]);
        }
    }

    @Override
    public void differences(double[] u, double[] v, double[] w, double[] z, Differences sums) {
        double first = 0;
        double second = 0;
        double cross = 0;
        for (int i = 0; i < u.length; i++) {
            double d = u[i] - v[i];
            double e = w[i] - z[i];
            first += d * d;
            second += e * e;
            cross += d * e;
        }
        sums.firstSquared = first;
        sums.secondSquared = second;
        sums.product = cross;
    }

    @Override
    public void respond(
            double[] x,
            double[] before,
            double[] w,
            double[] lastW,
            double[] lastR,
            Differences changes,
            Differences moves) {
        respond(x, 0, before, w, lastW, lastR, changes, moves);
    }

    static void respond(
            double[] x,
            int from,
            double[] before,
            double[] w,
            double[] lastW,
            double[] lastR,
            Differences changes,
            Differences moves) {
        changes.clear();
        moves.clear();
        for (int i = from; i < x.length; i++) {
            double r = x[i] - w[i];
            changes.add(r - lastR[i], w[i] - lastW[i]);
            moves.add(x[i] - before[i], r);
            lastR[i] = r;
            lastW[i] = w[i];
        }
    }

    @Override
    public double sumAbs(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += Math.abs(value);
        }
        return sum;
    }

    @Override
    public double max(double[] x, boolean absolute) {
        double max = Double.NEGATIVE_INFINITY;
        for (double value : x) {
            max = Math.max(max, absolute ? Math.abs(value) : value);
        }
        return max;
    }

    @Override
    public void sumAbove(double[] x, boolean absolute, double origin, double level, SumAbove above) {
        above.sum = 0;
        above.count = 0;
        addAbove(x, 0, absolute, origin, level, above);
    }

    static void addAbove(double[] x, int from, boolean absolute, double origin, double level, SumAbove above) {
        for (int i = from; i < x.length; i++) {
            double excess = (absolute ? Math.abs(x[i]) : x[i]) - origin;
            if (excess > level) {
                above.sum += excess;
                above.count++;
            }
        }
    }

    @Override
    public void keepAbove(double[] x, boolean absolute, double origin, double level, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = above(x[i], absolute, origin, level);
        }
    }

    static double above(double value, boolean absolute, double origin, double level) {
        double kept = (absolute ? Math.abs(value) : value) - origin - level;
        return kept <= 0 ? 0 : absolute && value < 0 ? -kept : kept;
    }

    @Override
    public void softThreshold(double[] x, double threshold, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] - Math.min(Math.max(x[i], -threshold), threshold);
        }
    }

    @Override
    public void clamp(double[] x, double low, double high, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = Math.min(Math.max(x[i], low), high);
        }
    }

    @Override
    public void clamp(double[] x, double[] low, double[] high, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = Math.min(Math.max(x[i], low[i]), high[i]);
        }
    }

    @Override
    public void projectPairs(double[] x, double radius, double[] out) {
        projectPairs(x, 0, radius, out);
    }

    static void projectPairs(double[] x, int from, double radius, double[] out) {
        int half = x.length / 2;
        for (int i = from; i < half; i++) {
            double factor = radius / Math.max(radius, Math.sqrt(x[i] * x[i] + x[half + i] * x[half + i]));
            out[i] = factor * x[i];
            out[half + i] = factor * x[half + i];
        }
    }

    @Override
    public double sumPairNorms(double[] x) {
        return sumPairNorms(x, 0);
    }

    static double sumPairNorms(double[] x, int from) {
        int half = x.length / 2;
        double sum = 0;
        for (int i = from; i < half; i++) {
            sum += Math.sqrt(x[i] * x[i] + x[half + i] * x[half + i]);
        }
        return sum;
    }
}
