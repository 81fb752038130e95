package io.resolvent.bench.support;

import java.util.stream.DoubleStream;

/** The little arithmetic that stating a problem takes. */
public final class Vectors {
    private Vectors() {}

    /** In four chains, since a Harker–Pang matrix takes millions of these. */
    public static double dot(double[] x, double[] y) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < x.length; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < x.length; i++) {
            a += x[i] * y[i];
        }
        return a + b + (c + d);
    }

    public static double[] filled(int length, double value) {
        return DoubleStream.generate(() -> value).limit(length).toArray();
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    public static double distance(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }
        return Math.sqrt(sum);
    }

    /** out = a·x + b·y. */
    public static void mix(double a, double[] x, double b, double[] y, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    public static void scale(double factor, double[] x, double[] out) {
        mix(factor, x, 0, x, out);
    }
}
