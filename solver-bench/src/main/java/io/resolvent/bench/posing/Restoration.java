package io.resolvent.bench.posing;

import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Vectors;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;

/** Spoils a picture, and poses its restoration: min ½‖Ku − f‖² + ½w²‖∇u‖² with levels in [0, 1]. The penalty makes it well posed. */
public final class Restoration {
    /**
     * How a picture is spoilt and restored.
     *
     * @param blur the deviation of the Gaussian kernel, in pixels
     * @param lost the share of the pixels that inpainting lacks
     * @param noise the deviation of the noise, where white is 1
     * @param smoothing the weight w
     */
    public record Settings(double blur, double lost, double noise, double smoothing) {
        public Settings {
            Require.that(blur > 0 && blur <= 20, "--blur must be above 0, and 20 at most");
            Require.that(lost >= 0 && lost < 1, "--lost must be at least 0, and below 1");
            Require.nonNegative("--noise", noise);
            Require.nonNegative("--lambda", smoothing);
        }
    }

    /** The picture as it is seen, and the problem of restoring it. */
    public record Spoilt(double[] seen, Problem problem) {}

    public static final Settings USUAL = new Settings(1.5, 0.5, 0.01, 0.05);

    private Restoration() {}

    /** The kernel is cut off at two deviations. */
    public static Spoilt deblurring(double[] picture, int width, Settings settings, Random random) {
        int radius = (int) Math.ceil(2 * settings.blur);
        int side = 2 * radius + 1;
        double[] kernel = new double[side * side];
        Arrays.setAll(
                kernel,
                k -> Math.exp(-(Math.pow(k % side - radius, 2) + Math.pow(Math.floorDiv(k, side) - radius, 2))
                        / (2 * settings.blur * settings.blur)));
        Vectors.scale(1 / Arrays.stream(kernel).sum(), kernel, kernel);
        return restoring(
                LinearMap.blur(picture.length / width, width, Matrix.rowMajor(side, side, kernel)),
                picture,
                width,
                settings,
                random);
    }

    public static Spoilt inpainting(double[] picture, int width, Settings settings, Random random) {
        double[] kept = random.doubles(picture.length)
                .map(draw -> draw < settings.lost ? 0 : 1)
                .toArray();
        BiConsumer<double[], double[]> mask = (u, out) -> {
            for (int i = 0; i < u.length; i++) {
                out[i] = kept[i] * u[i];
            }
        };
        return restoring(LinearMap.of(kept.length, kept.length, mask, mask), picture, width, settings, random);
    }

    private static Spoilt restoring(LinearMap spoiling, double[] picture, int width, Settings settings, Random random) {
        double[] seen = new double[picture.length];
        spoiling.apply(picture, seen);
        Arrays.setAll(seen, i -> seen[i] + settings.noise * random.nextGaussian());
        return new Spoilt(
                seen,
                fit(
                        Sets.box(0, 1),
                        spoiling,
                        seen,
                        settings.smoothing,
                        LinearMap.gradient(picture.length / width, width)));
    }

    /** min ½‖Kx − target‖² + ½‖weight·Rx‖² on a set. */
    public static Problem fit(ConvexSet set, LinearMap k, double[] target, double weight, LinearMap r) {
        BiConsumer<double[], double[]> weigh = (in, out) -> Vectors.scale(weight, out, out);
        BiConsumer<double[], double[]> forward = r::apply;
        BiConsumer<double[], double[]> adjoint = r::applyAdjoint;
        LinearMap both =
                LinearMap.stack(k, LinearMap.of(r.rows(), r.columns(), forward.andThen(weigh), adjoint.andThen(weigh)));
        return Inclusion.leastSquares(set, both, Arrays.copyOf(target, both.rows()));
    }
}
