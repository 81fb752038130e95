package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.kernel.internal.Differences;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Cholesky;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * A symmetric positive definite M, in which a method measures lengths: it steps along M⁻¹F, and its resolvent is
 * (M + λA)⁻¹M. That resolvent is found to rounding by an inner iteration, at some 20 calls of A's own for each unit of M's
 * condition number. A step of the form factor/L takes L in this metric, which is L over M's least eigenvalue.
 */
public final class Metric {
    private final Matrix matrix;
    private final Cholesky factor;
    private final double least;
    private final double greatest;

    private Metric(Matrix matrix) {
        int n = matrix.rows();
        Check.that(matrix.columns() == n, "a metric must be square");
        this.matrix = matrix;
        factor = new Cholesky(n);
        double[] row = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                row[j] = matrix.get(i, j);
                Check.that(
                        Math.abs(row[j] - matrix.get(j, i)) <= 1e-12 * matrix.get(i, i),
                        "a metric must be symmetric and positive definite");
            }
            double remainder = factor.reduce(row, matrix.get(i, i));
            Check.that(remainder > 0, "a metric must be positive definite");
            factor.append(row, remainder);
        }
        greatest = matrix.norm();
        least = 1 / LinearMap.of(n, n, this::divide, this::divide).norm();
    }

    /** Returns the metric of a matrix, which it factors once. */
    public static Metric of(Matrix matrix) {
        return new Metric(matrix);
    }

    private void divide(double[] x, double[] out) {
        System.arraycopy(x, 0, out, 0, x.length);
        factor.solve(out);
    }

    /** The metric of each iteration. Only one that stays the same is covered by a theorem here. */
    record Schedule(IntFunction<Metric> metrics, boolean isConstant) {
        /** λL in the metric, given λL in the plain one. */
        double reach(Step step, Problem problem) {
            return isConstant
                    ? step.timesLipschitz(problem) / (step.isRelative() ? 1 : metrics.apply(1).least)
                    : Double.NaN;
        }
    }

    /** The problem as a method sees it in the current metric. */
    static final class View extends Forwarding {
        /** Each inner step shrinks the error by (κ − 1)/(κ + 1), so this many times κ reach rounding. */
        private static final int STEPS_PER_CONDITION = 20;

        private final Schedule schedule;
        private final double[] centre;
        private final double[] move;
        private final double[] image;
        private Metric metric;

        View(Oracle oracle, Schedule schedule) {
            super(oracle);
            this.schedule = schedule;
            metric = schedule.metrics.apply(1);
            centre = new double[oracle.dimension()];
            move = new double[centre.length];
            image = new double[centre.length];
            Check.length("a row of the metric", new double[metric.matrix.rows()], centre.length);
        }

        void begin(int k) {
            metric = schedule.metrics.apply(k);
        }

        @Override
        public void forward(double[] x, double[] out) {
            oracle.forward(x, out);
            metric.factor.solve(out);
        }

        /** Solves 0 ∈ λA(y) + M(y − x) by forward-backward steps of the best constant length. */
        @Override
        public void backward(double step, double[] x, double[] y) {
            System.arraycopy(x, 0, centre, 0, x.length);
            System.arraycopy(x, 0, y, 0, x.length);
            double length = 2 / (metric.least + metric.greatest);
            for (int i = 0; i < STEPS_PER_CONDITION * metric.greatest / metric.least; i++) {
                KERNELS.mix(1, y, -1, centre, move);
                metric.matrix.apply(move, image);
                KERNELS.mix(1, y, -length, image, move);
                oracle.backward(length * step, move, move);
                if (Arrays.equals(move, y)) {
                    return;
                }
                System.arraycopy(move, 0, y, 0, y.length);
            }
        }

        @Override
        public double lipschitz() {
            return oracle.lipschitz() / metric.least;
        }

        /** What the problem offers holds in the plain metric only. */
        @Override
        public <T> Optional<T> offer(Class<T> kind) {
            return Optional.empty();
        }

        /** As the kernel of the same name, in M's inner product. */
        void differences(double[] u, double[] v, double[] w, double[] z, Differences sums) {
            KERNELS.mix(1, u, -1, v, move);
            KERNELS.mix(1, w, -1, z, centre);
            metric.matrix.apply(move, image);
            sums.firstSquared = KERNELS.dot(move, image);
            sums.product = KERNELS.dot(centre, image);
            metric.matrix.apply(centre, image);
            sums.secondSquared = KERNELS.dot(centre, image);
        }
    }
}
