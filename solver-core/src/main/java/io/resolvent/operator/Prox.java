package io.resolvent.operator;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.ShiftedSolver;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.PerThread;
import io.resolvent.operator.internal.Piece;
import io.resolvent.operator.internal.Pieces;
import io.resolvent.operator.internal.SparseResolvent;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Proximal maps: the resolvents of convex functions' subdifferentials. Weights must not be negative. */
public final class Prox {
    private Prox() {}

    /** Returns the map of weight·‖x‖₁. */
    public static Resolvent l1(double weight) {
        Check.nonNegative("weight", weight);
        return Piecewise.of(
                        new Pieces.Alike(Piece.within(-weight, weight).inverse()),
                        (step, x, out) -> KERNELS.softThreshold(x, step * weight, out))
                .withValue(x -> weight * KERNELS.sumAbs(x));
    }

    /** Returns the map of Σ weights[i]·|x[i]|. */
    public static Resolvent weightedL1(double[] weights) {
        double[] w = Arrays.stream(weights)
                .map(weight -> Check.nonNegative("a weight", weight))
                .toArray();
        return Piecewise.of(
                        n -> Pieces.each(
                                w.length, i -> Piece.within(-w[i], w[i]).inverse()),
                        (step, x, out) -> {
                            Check.length("weights", w, x.length);
                            for (int i = 0; i < x.length; i++) {
                                out[i] = x[i] - clamp(x[i], step * w[i]);
                            }
                        })
                .withValue(x -> sum(x.length, i -> w[i] * Math.abs(x[i])));
    }

    /** Returns the map of l1·‖x‖₁ + ½·l2·‖x‖². */
    public static Resolvent elasticNet(double l1, double l2) {
        Resolvent sparse = l1(l1);
        Resolvent ridge = squaredL2(l2);
        Resolvent both = (step, x, out) -> {
            sparse.apply(step, x, out);
            ridge.apply(step, out, out);
        };
        return l2 == 0 ? sparse : both.withValue(x -> sparse.functionValue(x) + ridge.functionValue(x));
    }

    /** Returns the map of weight·‖x‖₂. */
    public static Resolvent l2(double weight) {
        Check.nonNegative("weight", weight);
        return Piecewise.valued(
                (step, x, out) -> KERNELS.scale(shrinkage(Sets.safeNorm(x), step * weight), x, out),
                x -> weight * Sets.safeNorm(x));
    }

    /** Returns the map of ½·weight·‖x‖². */
    public static Resolvent squaredL2(double weight) {
        Check.nonNegative("weight", weight);
        return Piecewise.of(
                        n -> Pieces.all(
                                n, new Piece(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, weight, false)),
                        (step, x, out) -> KERNELS.scale(1 / (1 + step * weight), x, out))
                .withValue(x -> weight * KERNELS.dot(x, x) / 2);
    }

    /** Returns the map of weight·max|x[i]|. */
    public static Resolvent lInfinity(double weight) {
        return Sets.l1Ball(Check.nonNegative("weight", weight)).inverse().withValue(x -> weight * KERNELS.max(x, true));
    }

    /** Returns the map of weight·Σ‖group‖₂, over consecutive groups of the given sizes. */
    public static Resolvent groupL21(double weight, int... groupSizes) {
        return Resolvent.separable(Collections.nCopies(groupSizes.length, l2(weight)), groupSizes);
    }

    /** Returns the map of Σ h(x[i]), where h(t) is t²/2 up to |t| = delta and linear beyond. */
    public static Resolvent huber(double delta) {
        Check.nonNegative("delta", delta);
        return Piecewise.of(n -> Pieces.all(n, new Piece(-delta, delta, 0, 1, true)), (step, x, out) -> {
                    for (int i = 0; i < x.length; i++) {
                        out[i] = x[i] - step * clamp(x[i] / (1 + step), delta);
                    }
                })
                .withValue(x -> sum(x.length, i -> clamp(x[i], delta) * (x[i] - clamp(x[i], delta) / 2)));
    }

    /** Returns the map of weight·Σ max(0, 1 − x[i]). */
    public static Resolvent hinge(double weight) {
        Check.nonNegative("weight", weight);
        return Piecewise.of(n -> Pieces.all(n, new Piece(-weight, 0, 1, 0, true)), (step, x, out) -> {
                    for (int i = 0; i < x.length; i++) {
                        out[i] = Math.max(x[i], Math.min(x[i] + step * weight, 1));
                    }
                })
                .withValue(x -> weight * sum(x.length, i -> Math.max(0, 1 - x[i])));
    }

    /** Returns the resolvent of x ↦ Mx for a monotone M. Each new step costs a factorisation, sparse if M is. */
    public static Resolvent monotone(Matrix m) {
        Check.that(m.rows() == m.columns(), "the matrix must be square");
        Resolvent resolvent = m.storage() instanceof Sparse sparse ? SparseResolvent.of(sparse) : dense(m);
        return new OfMatrix(resolvent, m);
    }

    private record OfMatrix(Resolvent factored, Matrix m) implements Resolvent {
        @Override
        public void apply(double step, double[] x, double[] out) {
            factored.apply(step, x, out);
        }

        @Override
        public Resolvent fresh() {
            return new OfMatrix(factored.fresh(), m);
        }

        @Override
        public boolean isProximal() {
            boolean[] symmetric = {true};
            m.forEachEntry((i, j, value) -> symmetric[0] &= value == m.get(j, i));
            return symmetric[0];
        }
    }

    private static Resolvent dense(Matrix m) {
        return PerThread.of(() -> {
            ShiftedSolver solver = new ShiftedSolver(m.storage());
            return (step, x, out) -> {
                System.arraycopy(x, 0, out, 0, x.length);
                solver.solve(step, out);
            };
        });
    }

    /** Returns the map of ½⟨x, Qx⟩ + ⟨c, x⟩ for a symmetric positive semidefinite Q. */
    public static Resolvent quadratic(Matrix q, double[] c) {
        return monotone(q).withValue(x -> KERNELS.dot(x, image(q, x)) / 2).plusLinear(c);
    }

    /** Returns the map of ½‖Ax − b‖², which factors a dense matrix as large as A's shorter side. */
    public static Resolvent leastSquares(LinearMap a, double[] b) {
        Check.length("b", b, a.rows());
        double[] target = b.clone();
        return factored(a, b).withValue(x -> {
            double[] residual = image(a, x);
            KERNELS.addScaled(-1, target, residual);
            return KERNELS.dot(residual, residual) / 2;
        });
    }

    private static Resolvent factored(LinearMap a, double[] b) {
        double[] slope = new double[a.columns()];
        a.applyAdjoint(b, slope);
        KERNELS.scale(-1, slope, slope);
        if (a.columns() <= a.rows()) {
            return quadratic(gram(a.columns(), a.rows(), a::apply, a::applyAdjoint), slope);
        }
        Resolvent small = monotone(gram(a.rows(), a.columns(), a::applyAdjoint, a::apply));
        // Woodbury: (I + tAᵀA)⁻¹ = I − tAᵀ(I + tAAᵀ)⁻¹A.
        return PerThread.of(() -> {
                    Resolvent inner = small.fresh();
                    double[] image = new double[a.rows()];
                    double[] back = new double[a.columns()];
                    return (step, x, out) -> {
                        a.apply(x, image);
                        inner.apply(step, image, image);
                        a.applyAdjoint(image, back);
                        KERNELS.mix(1, x, -step, back, out);
                    };
                })
                .plusLinear(slope);
    }

    private static Matrix gram(int size, int inner, Operator first, Operator second) {
        double[][] rows = new double[size][size];
        double[] unit = new double[size];
        double[] image = new double[inner];
        long began = Deadline.now();
        for (int i = 0; i < size; i++) {
            Deadline.checkSince(began);
            unit[i] = 1;
            first.apply(unit, image);
            second.apply(image, rows[i]);
            unit[i] = 0;
        }
        return Matrix.of(rows);
    }

    /** Returns the map of weight·Σ|x[i + 1] − x[i]|, exact and in linear time. */
    public static Resolvent totalVariation(double weight) {
        Check.nonNegative("weight", weight);
        return PerThread.of(() -> new TotalVariation(weight))
                .withValue(x -> weight * sum(x.length - 1, i -> Math.abs(x[i + 1] - x[i])));
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    private static double[] image(LinearMap a, double[] x) {
        double[] out = new double[a.rows()];
        a.apply(x, out);
        return out;
    }

    private static double clamp(double value, double size) {
        return Math.min(Math.max(value, -size), size);
    }

    private static double shrinkage(double norm, double threshold) {
        return norm <= threshold ? 0 : 1 - threshold / norm;
    }
}
