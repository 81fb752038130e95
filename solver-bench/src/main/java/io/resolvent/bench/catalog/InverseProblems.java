package io.resolvent.bench.catalog;

import static io.resolvent.bench.catalog.Instances.random;
import static io.resolvent.bench.catalog.Instances.shape;

import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Least-squares problems on a box whose maps are not matrices. */
final class InverseProblems {
    private InverseProblems() {}

    /** A 7 × 7 Gaussian blur and 1% noise, with a small penalty on the gradient that makes the problem well posed. */
    static Problem deblur(String size, long seed) {
        Random random = random(seed);
        int height = shape(size)[0];
        int width = shape(size)[1];
        double[] kernel = IntStream.range(0, 49)
                .mapToDouble(k -> Math.exp(-(Math.pow(k % 7 - 3, 2) + Math.pow(Math.floorDiv(k, 7) - 3, 2)) / 4.5))
                .toArray();
        Vectors.mix(1 / Arrays.stream(kernel).sum(), kernel, 0, kernel, kernel);
        LinearMap blur = LinearMap.blur(height, width, Matrix.rowMajor(7, 7, kernel));
        double[] seen = Instances.times(blur, Instances.picture(random, height, width));
        Vectors.mix(1, seen, 0.01, Instances.gaussian(random, seen.length), seen);
        return fit(Sets.box(0, 1), LinearMap.stack(blur, scaled(0.05, LinearMap.gradient(height, width))), seen);
    }

    /** x″ = −x + u from rest until the time 3π, with |u| ≤ 1: min ½‖(x, x′) − target‖² + 0.005∫u². The force is nearly bang-bang. */
    static Problem control(String size, long seed) {
        Random random = random(seed);
        int n = shape(size)[0];
        double h = 3 * Math.PI / n;
        double[] effect = new double[2 * n];
        Arrays.setAll(effect, k -> h * (k < n ? Math.sin(h * (n - k - 0.5)) : Math.cos(h * (2 * n - k - 0.5))));
        double angle = 2 * Math.PI * random.nextDouble();
        // The oscillator can reach a distance of 6.
        double distance = 5.5 + random.nextDouble();
        return fit(
                Sets.box(-1, 1),
                LinearMap.stack(Matrix.rowMajor(2, n, effect), scaled(Math.sqrt(0.01 * h), LinearMap.identity(n))),
                new double[] {distance * Math.cos(angle), distance * Math.sin(angle)});
    }

    /** The rows beyond the target's are a penalty. */
    private static Problem fit(ConvexSet box, LinearMap map, double[] target) {
        return Inclusion.leastSquares(box, map, Arrays.copyOf(target, map.rows()));
    }

    private static LinearMap scaled(double factor, LinearMap map) {
        return LinearMap.of(
                map.rows(),
                map.columns(),
                (x, out) -> {
                    map.apply(x, out);
                    Vectors.mix(factor, out, 0, out, out);
                },
                (y, out) -> {
                    map.applyAdjoint(y, out);
                    Vectors.mix(factor, out, 0, out, out);
                });
    }
}
