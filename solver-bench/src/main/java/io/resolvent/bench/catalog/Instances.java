package io.resolvent.bench.catalog;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Vectors;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.Problem;
import io.resolvent.program.Program;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded generators. {@link Random} is used because its sequence is specified, on every JDK. */
public final class Instances {
    /** Measurements b of a sparse signal. */
    public record Sensing(Matrix matrix, double[] b, double[] signal) {}

    private Instances() {}

    public static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    /** The numbers in a size such as 120x512; a single number stands for both. */
    public static int[] shape(String size) {
        Require.that(
                size.matches("[1-9]\\d{0,7}(x[1-9]\\d{0,7})?"),
                "a size is N or ROWSxCOLUMNS, not " + InputException.quote(size));
        String[] parts = size.split("x", -1);
        return new int[] {Integer.parseInt(parts[0]), Integer.parseInt(parts[parts.length - 1])};
    }

    public static double[] gaussian(Random random, long length) {
        Require.that(length < Integer.MAX_VALUE - 16, "the size exceeds the limit of 2^31 entries");
        double[] values = new double[(int) length];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    /** A column-major Gaussian matrix whose neighbouring columns have the given correlation. */
    public static Matrix gaussian(Random random, int rows, int columns, double correlation) {
        double[] a = gaussian(random, (long) rows * columns);
        for (int k = rows; correlation != 0 && k < a.length; k++) {
            a[k] = correlation * a[k - rows] + Math.sqrt(1 - correlation * correlation) * a[k];
        }
        return Matrix.columnMajor(rows, columns, a);
    }

    public static Matrix sparse(Random random, int rows, int columns, int perColumn) {
        int entries = columns * perColumn;
        return Matrix.sparse(
                rows,
                columns,
                random.ints(entries, 0, rows).toArray(),
                IntStream.range(0, entries).map(k -> k / perColumn).toArray(),
                gaussian(random, entries));
    }

    /** Spikes that are uniform in [−2, 2], at distinct places. */
    public static double[] spikes(Random random, int length, int count) {
        double[] signal = new double[length];
        for (int j :
                random.ints(0, length).distinct().limit(Math.min(count, length)).toArray()) {
            signal[j] = 4 * random.nextDouble() - 2;
        }
        return signal;
    }

    /** Measures spikes at a signal-to-noise ratio of 40 dB. */
    public static Sensing sense(Random random, Matrix matrix, int spikes) {
        double[] signal = spikes(random, matrix.columns(), spikes);
        double[] b = times(matrix, signal);
        double[] noise = gaussian(random, b.length);
        Vectors.mix(1, b, 0.01 * Vectors.norm(b) / Vectors.norm(noise), noise, b);
        return new Sensing(matrix, b, signal);
    }

    public static Sensing sensing(String size, long seed) {
        int[] shape = shape(size);
        Random random = random(seed);
        return sense(random, gaussian(random, shape[0], shape[1], 0), Math.max(1, shape[0] / 8));
    }

    public static double[] times(LinearMap map, double[] x) {
        double[] out = new double[map.rows()];
        map.apply(x, out);
        return out;
    }

    /** weight·BBᵀ + S + D: B and the skew S uniform in [−5, 5], and the diagonal D in [0, 0.3]. */
    public static Matrix harkerPang(Random random, int n, double weight) {
        double[][] b = new double[n][];
        Arrays.setAll(b, i -> random.doubles(n, -5, 5).toArray());
        double[][] m = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double symmetric = weight * Vectors.dot(b[i], b[j]);
                double skew = 10 * random.nextDouble() - 5;
                m[j][i] = symmetric - skew;
                m[i][j] = symmetric + (i == j ? 0.3 * random.nextDouble() : skew);
            }
        }
        return Matrix.of(m);
    }

    /** Each source ships at most twice its share, and each sink needs at least 1, along routes that cost from 1 to 9. */
    public static Problem transport(String size, long seed) {
        int sources = shape(size)[0];
        int sinks = shape(size)[1];
        int routes = Math.multiplyExact(sources, sinks);
        int[] ends = IntStream.range(0, 2 * routes)
                .map(k -> k < routes ? k / sinks : sources + k % sinks)
                .toArray();
        int[] columns = IntStream.range(0, 2 * routes).map(k -> k % routes).toArray();
        Matrix incidence = Matrix.sparse(sources + sinks, routes, ends, columns, Vectors.filled(2 * routes, 1));
        double[] least = Vectors.filled(sources + sinks, 1);
        Arrays.fill(least, 0, sources, 0);
        return Program.minimize(random(seed).doubles(routes, 1, 9).toArray())
                .withBounds(new double[routes], Vectors.filled(routes, 2))
                .subjectTo(incidence, least, Vectors.filled(sources + sinks, Math.max(2, 2.0 * sinks / sources)));
    }

    /** Overlapping rectangles of grey. */
    public static double[] picture(Random random, int height, int width) {
        double[] image = new double[height * width];
        Arrays.fill(image, 0.5);
        for (int k = 0; k < 8; k++) {
            int top = random.nextInt(height);
            int left = random.nextInt(width);
            double level = random.nextDouble();
            for (int i = top; i < Math.min(height, top + height / 3); i++) {
                Arrays.fill(image, i * width + left, i * width + Math.min(width, left + width / 3), level);
            }
        }
        return image;
    }

    public static double[] noisy(Random random, double[] clean) {
        return Arrays.stream(clean)
                .map(level -> level + 0.1 * random.nextGaussian())
                .toArray();
    }
}
