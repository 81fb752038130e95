package io.resolvent.bench.posing;

import io.resolvent.bench.support.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How near a restored signal or image is to the true one. White is 1. */
public final class Quality {
    /** The window and the constants of Wang, Bovik, Sheikh and Simoncelli (2004). */
    private static final int RADIUS = 5;

    private static final double DEVIATION = 1.5;
    private static final double C1 = 0.01 * 0.01;
    private static final double C2 = 0.03 * 0.03;

    private Quality() {}

    /** The figures that apply: a signal has the width 0. */
    public static Map<String, Double> of(double[] x, double[] truth, int width) {
        Map<String, Double> figures = new TreeMap<>(Map.of("snr", snr(x, truth)));
        if (width > 0) {
            figures.put("psnr", psnr(x, truth));
            figures.put("ssim", ssim(x, truth, width));
        }
        figures.values().removeIf(value -> !Double.isFinite(value));
        return figures;
    }

    public static double mse(double[] x, double[] truth) {
        return Math.pow(Vectors.distance(x, truth), 2) / x.length;
    }

    /** In decibels. */
    public static double snr(double[] x, double[] truth) {
        return 20 * Math.log10(Vectors.norm(truth) / Vectors.distance(x, truth));
    }

    public static double psnr(double[] x, double[] truth) {
        return -10 * Math.log10(mse(x, truth));
    }

    /** The mean over the windows that lie within the image; NaN if none does. */
    public static double ssim(double[] x, double[] y, int width) {
        if (width <= 2 * RADIUS || x.length / width <= 2 * RADIUS) {
            return Double.NaN;
        }
        double[] meanX = means(i -> x[i], x.length, width);
        double[] meanY = means(i -> y[i], x.length, width);
        double[] squares = means(i -> x[i] * x[i] + y[i] * y[i], x.length, width);
        double[] products = means(i -> x[i] * y[i], x.length, width);
        double sum = 0;
        for (int i = 0; i < meanX.length; i++) {
            double both = meanX[i] * meanY[i];
            double each = meanX[i] * meanX[i] + meanY[i] * meanY[i];
            sum += (2 * both + C1) * (2 * (products[i] - both) + C2) / ((each + C1) * (squares[i] - each + C2));
        }
        return sum / meanX.length;
    }

    /** The Gaussian means of all whole windows: along the rows, and then down the columns. */
    private static double[] means(IntToDoubleFunction pixel, int pixels, int width) {
        double[] taps = IntStream.rangeClosed(-RADIUS, RADIUS)
                .mapToDouble(d -> Math.exp(-d * d / (2 * DEVIATION * DEVIATION)))
                .toArray();
        Vectors.scale(1 / Arrays.stream(taps).sum(), taps, taps);
        int inner = width - 2 * RADIUS;
        double[] across = new double[pixels / width * inner];
        double[] down = new double[across.length - 2 * RADIUS * inner];
        for (int i = 0; i < across.length; i++) {
            for (int t = 0, first = i / inner * width + i % inner; t < taps.length; t++) {
                across[i] += taps[t] * pixel.applyAsDouble(first + t);
            }
        }
        for (int t = 0; t < taps.length; t++) {
            for (int i = 0; i < down.length; i++) {
                down[i] += taps[t] * across[i + t * inner];
            }
        }
        return down;
    }
}
