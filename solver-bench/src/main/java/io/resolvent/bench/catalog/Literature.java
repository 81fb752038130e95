package io.resolvent.bench.catalog;

import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Vectors;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Monotonicity;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The test problems that papers on inertial methods share. Each says how far its F is monotone and Lipschitz. */
public final class Literature {
    private static final double CAR_TIME = 5;
    /** Where the car would be at the end with no force, and its speed: it starts at 6 with the speed 1. */
    private static final double[] CAR_DRIFT = {6 + CAR_TIME, 1};

    private Literature() {}

    private static Inclusion local(ConvexSet set, Operator f, Monotonicity monotonicity, double... start) {
        return Inclusion.of(set, f)
                .withMonotonicity(monotonicity)
                .onlyLocallyLipschitz()
                .withDefaultStart(start);
    }

    private static void requireSize(int n, int only) {
        Require.that(n == only, "this problem has only the size " + only);
    }

    static Problem pseudoBall(int n) {
        return local(
                Sets.ball(1),
                (x, out) -> Vectors.scale(1.5 - Vectors.norm(x), x, out),
                Monotonicity.PSEUDO_MONOTONE,
                Vectors.filled(n, 0.9 / Math.sqrt(n)));
    }

    static Problem pseudoBox(int n) {
        double[] high = IntStream.rangeClosed(1, n).mapToDouble(i -> 1.0 / i).toArray();
        ConvexSet box = Sets.box(Arrays.stream(high).map(bound -> -bound).toArray(), high);
        Operator f = (x, out) -> {
            double norm = Vectors.norm(x);
            Vectors.scale(norm + 1 / (norm + 0.5), x, out);
        };
        return local(box, f, Monotonicity.PSEUDO_MONOTONE, Vectors.filled(n, 1));
    }

    /** The gradient of (xᵀQx + aᵀx − 2)/(bᵀx + 20) on [1, 3]⁵. */
    static Problem fractional(int n) {
        requireSize(n, 5);
        Matrix q = Matrix.of(
                new double[][] {{5, -1, 2, 0, 2}, {-1, 6, -1, 3, 0}, {2, -1, 3, 0, 1}, {0, 3, 0, 5, 0}, {2, 0, 1, 0, 4}
                });
        double[] a = {1, 2, -1, -2, 1};
        double[] b = {1, 0, -1, 0, 1};
        Operator gradient = (x, out) -> {
            q.apply(x, out);
            double above = Vectors.dot(x, out) + Vectors.dot(a, x) - 2;
            double below = Vectors.dot(b, x) + 20;
            for (int i = 0; i < n; i++) {
                out[i] = (2 * out[i] + a[i] - above / below * b[i]) / below;
            }
        };
        return local(Sets.box(1, 3), gradient, Monotonicity.PSEUDO_MONOTONE, Vectors.filled(n, 3));
    }

    static Problem sun(int n) {
        Operator f = (x, out) -> {
            for (int i = 0; i < n; i++) {
                double before = i > 0 ? x[i - 1] : 0;
                double after = i + 1 < n ? x[i + 1] : 0;
                out[i] = before * before + x[i] * (x[i] + before + after + 4) + before - 2 * after - 1;
            }
        };
        return local(Sets.nonNegative(), f, Monotonicity.NONE, Vectors.filled(n, 1));
    }

    /** Each Fᵢ is a quadratic in xᵢ, and a sweep that solves them in turn gains over half a digit. */
    static double[] solutionOfSun(int n) {
        double[] x = new double[n + 2];
        for (int sweep = 0; sweep < 100; sweep++) {
            for (int i = 1; i <= n; i++) {
                double linear = x[i - 1] + x[i + 1] + 4;
                double constant = x[i - 1] * x[i - 1] + x[i - 1] - 2 * x[i + 1] - 1;
                x[i] = -2 * constant / (linear + Math.sqrt(linear * linear - 4 * constant));
            }
        }
        return Arrays.copyOfRange(x, 1, n + 1);
    }

    static Problem kojimaShindo(int n) {
        requireSize(n, 4);
        Operator f = (x, out) -> {
            out[0] = 3 * x[0] * x[0] + 2 * x[0] * x[1] + 2 * x[1] * x[1] + x[2] + 3 * x[3] - 6;
            out[1] = 2 * x[0] * x[0] + x[0] + x[1] * x[1] + 10 * x[2] + 2 * x[3] - 2;
            out[2] = 3 * x[0] * x[0] + x[0] * x[1] + 2 * x[1] * x[1] + 2 * x[2] + 9 * x[3] - 9;
            out[3] = x[0] * x[0] + 3 * x[1] * x[1] + 2 * x[2] + 3 * x[3] - 3;
        };
        return local(Sets.nonNegative(), f, Monotonicity.NONE, Vectors.filled(n, 1));
    }

    static List<double[]> solutionsOfKojimaShindo() {
        return List.of(new double[] {1, 0, 3, 0}, new double[] {Math.sqrt(6) / 2, 0, 0, 0.5});
    }

    /** That of Zhang, Dong and Chen's Table 1, from a start in [0, 1]ⁿ. */
    public static Problem harkerPangOnAPolyhedron(Random random, int n) {
        ConvexSet polyhedron = Sets.polyhedron(
                Instances.gaussian(random, 60, n, 0), random.doubles(60).toArray());
        return Inclusion.affine(polyhedron, Instances.harkerPang(random, n, 1), new double[n])
                .withDefaultStart(random.doubles(n).toArray());
    }

    /** A function on [0, 1] at n midpoints, scaled so that the Euclidean norm is that of L². */
    public static double[] sample(int n, DoubleUnaryOperator function) {
        return IntStream.range(0, n)
                .mapToDouble(i -> function.applyAsDouble((i + 0.5) / n) / Math.sqrt(n))
                .toArray();
    }

    /**
     * F(x)(t) = x(t) − q(t)∫s·eˢ·cos x(s) ds + q(t). Since ∫s·eˢ ds = 1, that is x + q∫s·eˢ(1 − cos x(s)) ds, and in this form 0
     * stays the solution on a grid.
     */
    public static Operator integralOperator(int n) {
        double[] q = sample(n, t -> 2 * t * Math.exp(t) / (Math.E * Math.sqrt(Math.E * Math.E - 1)));
        double[] kernel = sample(n, s -> s * Math.exp(s));
        double root = Math.sqrt(n);
        return (x, out) -> {
            double integral = 0;
            for (int i = 0; i < n; i++) {
                integral += kernel[i] * (1 - Math.cos(root * x[i])) / root;
            }
            Vectors.mix(1, x, integral, q, out);
        };
    }

    static Problem integral(int n) {
        return Inclusion.of(Sets.ball(1), integralOperator(n))
                .withLipschitz(2)
                .withDefaultStart(sample(n, t -> 3 * Math.sin(2 * t)));
    }

    /** What a force that is constant over each step adds to the car's final place and speed. */
    private static Matrix effectOnCar(int n) {
        double h = CAR_TIME / n;
        return Matrix.rowMajor(
                2,
                n,
                IntStream.range(0, 2 * n)
                        .mapToDouble(k -> k < n ? h * h * (n - k - 0.5) : h)
                        .toArray());
    }

    static Problem rocketCar(int n) {
        return Inclusion.leastSquares(Sets.box(-1, 1), effectOnCar(n), new double[] {-CAR_DRIFT[0], -CAR_DRIFT[1]});
    }

    /** The force is −1 and then 1. Bisection finds the switch, where the gradient changes sign. */
    static double[] solutionOfRocketCar(int n) {
        Matrix effect = effectOnCar(n);
        double[] force = new double[n];
        double low = 0;
        double high = n;
        for (double at = n / 2.0; at > low && at < high; at = (low + high) / 2) {
            double switched = at;
            Arrays.setAll(force, i -> Math.max(-1, Math.min(1, 1 - 2 * (switched - i))));
            double[] end = Instances.times(effect, force);
            boolean brakesOn = (end[0] + CAR_DRIFT[0]) * effect.get(0, (int) at)
                            + (end[1] + CAR_DRIFT[1]) * effect.get(1, (int) at)
                    > 0;
            low = brakesOn ? at : low;
            high = brakesOn ? high : at;
        }
        return force;
    }

    /** The final speed is −∫cos t·u(t) dt over [0, 3π], so its gradient does not depend on u. */
    static Problem oscillator(int n) {
        double h = 3 * Math.PI / n;
        double[] gradient = IntStream.range(0, n)
                .mapToDouble(i -> Math.sin(h * i) - Math.sin(h * (i + 1)))
                .toArray();
        return Inclusion.of(Sets.box(-1, 1), (u, out) -> System.arraycopy(gradient, 0, out, 0, n))
                .withStructure(Structure.GRADIENT)
                .withLipschitz(0)
                .withDefaultStart(new double[n]);
    }

    static double[] solutionOfOscillator(int n) {
        return IntStream.range(0, n)
                .mapToDouble(i -> Math.signum(Math.cos(3 * Math.PI / n * (i + 0.5))))
                .toArray();
    }
}
