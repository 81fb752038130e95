package io.resolvent.bench.catalog;

import static io.resolvent.bench.catalog.Instances.random;
import static io.resolvent.bench.catalog.Instances.shape;

import io.resolvent.bench.posing.Restoration;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Problem;
import java.util.Arrays;
import java.util.Random;

/** Optimal control as least squares on a box. */
final class InverseProblems {
    private InverseProblems() {}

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
        return Restoration.fit(
                Sets.box(-1, 1),
                Matrix.rowMajor(2, n, effect),
                new double[] {distance * Math.cos(angle), distance * Math.sin(angle)},
                Math.sqrt(0.01 * h),
                LinearMap.identity(n));
    }
}
