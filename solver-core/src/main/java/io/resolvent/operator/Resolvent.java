package io.resolvent.operator;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.operator.internal.PerThread;
import io.resolvent.operator.internal.Pieces;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A maximal monotone operator A, used through (I + step·A)⁻¹. The built-in ones are thread-safe, and pass NaN on.
 *
 * @see Sets
 * @see Prox
 */
@FunctionalInterface
public interface Resolvent {
    /** Sets out = (I + step·A)⁻¹x for a positive step. The two may be the same array. */
    void apply(double step, double[] x, double[] out);

    /**
     * Returns the instance that one solve uses. One that keeps working space or a warm start returns a new copy, so that
     * no solve depends on another.
     */
    default Resolvent fresh() {
        return this;
    }

    /** Returns f(x) where A is the subdifferential of a known f, and NaN otherwise. A set counts as 0. */
    default double functionValue(double[] x) {
        return this instanceof ConvexSet ? 0 : Double.NaN;
    }

    /** Returns this proximal map together with its function, so that a problem built from it has an objective. */
    default Resolvent withValue(ToDoubleFunction<double[]> function) {
        return Piecewise.valued(this, function);
    }

    /** Returns the resolvent of factor·A. */
    default Resolvent scaled(double factor) {
        Check.positive("factor", factor);
        return Piecewise.derived(this, pieces -> pieces.scaled(factor), () -> {
                    Resolvent inner = fresh();
                    return (step, x, out) -> inner.apply(step * factor, x, out);
                })
                .withValue(x -> factor * functionValue(x));
    }

    /** Returns the resolvent of x ↦ A(x − shift). */
    default Resolvent translated(double[] shift) {
        double[] by = Check.copy("shift", shift);
        return Piecewise.derived(this, pieces -> pieces.translated(by), () -> {
                    Resolvent inner = fresh();
                    return (step, x, out) -> {
                        Check.length("shift", by, x.length);
                        KERNELS.mix(1, x, -1, by, out);
                        inner.apply(step, out, out);
                        KERNELS.addScaled(1, by, out);
                    };
                })
                .withValue(x -> functionValue(IntStream.range(0, x.length)
                        .mapToDouble(i -> x[i] - by[i])
                        .toArray()));
    }

    /** Returns the resolvent of A + slope, which adds ⟨slope, x⟩ to a function. */
    default Resolvent plusLinear(double[] slope) {
        double[] by = Check.copy("slope", slope);
        return Piecewise.derived(this, pieces -> pieces.plusLinear(by), () -> {
                    Resolvent inner = fresh();
                    return (step, x, out) -> {
                        Check.length("slope", by, x.length);
                        KERNELS.mix(1, x, -step, by, out);
                        inner.apply(step, out, out);
                    };
                })
                .withValue(x -> functionValue(x) + KERNELS.dot(by, x));
    }

    /** Returns the resolvent of A⁻¹ by Moreau's identity: for a function, the proximal map of its conjugate. */
    default Resolvent inverse() {
        return Piecewise.derived(this, Pieces::inverse, () -> {
            Resolvent inner = fresh();
            Buffer buffer = new Buffer();
            return (step, x, out) -> {
                double[] scaled = buffer.ofLength(x.length);
                KERNELS.scale(1 / step, x, out);
                inner.apply(1 / step, out, scaled);
                // Subtracting before scaling leaves an exact zero where the inner resolvent did not move.
                KERNELS.addScaled(-1, scaled, out);
                KERNELS.scale(step, out, out);
            };
        });
    }

    /** Returns the separable sum that applies parts.get(i) to the next lengths[i] entries. */
    static Resolvent separable(List<? extends Resolvent> parts, int... lengths) {
        Check.that(parts.size() == lengths.length, "each part needs one length");
        List<Resolvent> kept = List.copyOf(parts);
        int[] sizes = Arrays.stream(lengths)
                .map(length -> Check.atLeast("a part's length", length, 1))
                .toArray();
        int total = Arrays.stream(sizes).sum();
        return Piecewise.of(length -> Pieces.joined(kept, sizes), PerThread.of(() -> {
                    Resolvent[] inner = kept.stream().map(Resolvent::fresh).toArray(Resolvent[]::new);
                    double[][] blocks =
                            Arrays.stream(sizes).mapToObj(double[]::new).toArray(double[][]::new);
                    return (step, x, out) -> {
                        Check.length("x", x, total);
                        for (int i = 0, at = 0; i < inner.length; at += sizes[i++]) {
                            System.arraycopy(x, at, blocks[i], 0, sizes[i]);
                            inner[i].apply(step, blocks[i], blocks[i]);
                            System.arraycopy(blocks[i], 0, out, at, sizes[i]);
                        }
                    };
                }))
                .withValue(x -> {
                    double sum = 0;
                    for (int i = 0, at = 0; i < sizes.length; at += sizes[i++]) {
                        sum += kept.get(i).functionValue(Arrays.copyOfRange(x, at, at + sizes[i]));
                    }
                    return sum;
                });
    }

    /** Tells whether this may be taken for a proximal map. The resolvent of a matrix that is not symmetric is none. */
    default boolean isProximal() {
        return true;
    }
}
