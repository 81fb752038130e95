package io.resolvent.operator;

import io.resolvent.kernel.internal.Uniform;
import io.resolvent.operator.internal.PerThread;
import io.resolvent.operator.internal.Pieces;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Pairs an operator with its description in pieces, from which auto can scale and factor a problem, and its value. */
final class Piecewise {
    private Piecewise() {}

    private record OfResolvent(Resolvent inner, Pieces.Source source, ToDoubleFunction<double[]> value)
            implements Resolvent, Pieces.Source {
        @Override
        public double functionValue(double[] x) {
            return value.applyAsDouble(x);
        }

        @Override
        public void apply(double step, double[] x, double[] out) {
            inner.apply(step, x, out);
        }

        @Override
        public Resolvent fresh() {
            return new OfResolvent(inner.fresh(), source, value);
        }

        @Override
        public @Nullable Pieces pieces(int length) {
            return source.pieces(length);
        }

        @Override
        public @Nullable Uniform uniform() {
            return source.uniform();
        }
    }

    private record OfSet(ConvexSet inner, Pieces.Source source) implements ConvexSet, Pieces.Source {
        @Override
        public void project(double[] x, double[] out) {
            inner.project(x, out);
        }

        @Override
        public ConvexSet fresh() {
            return new OfSet(inner.fresh(), source);
        }

        @Override
        public @Nullable Pieces pieces(int length) {
            return source.pieces(length);
        }

        @Override
        public @Nullable Uniform uniform() {
            return source.uniform();
        }
    }

    static Resolvent of(Pieces.Source source, Resolvent resolvent) {
        return new OfResolvent(resolvent, source, resolvent::functionValue);
    }

    static Resolvent valued(Resolvent resolvent, ToDoubleFunction<double[]> value) {
        return resolvent instanceof OfResolvent known
                ? new OfResolvent(known.inner, known.source, value)
                : new OfResolvent(resolvent, length -> Pieces.of(resolvent, length), value);
    }

    /** An operator that a rule makes from another. */
    static Resolvent derived(Resolvent from, Function<Pieces, @Nullable Pieces> rule, Supplier<Resolvent> factory) {
        return of(
                length -> {
                    Pieces pieces = Pieces.of(from, length);
                    return pieces == null ? null : rule.apply(pieces);
                },
                PerThread.of(factory));
    }

    static ConvexSet set(Pieces.Source source, ConvexSet set) {
        return new OfSet(set, source);
    }
}
