package io.resolvent.operator.internal;

import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Resolvent;
import java.util.function.Supplier;

/** Makes an operator with working space safe to share: each thread, and each solve, gets its own. */
@SuppressWarnings("ThreadLocalUsage")
public final class PerThread {
    private PerThread() {}

    public static Resolvent of(Supplier<Resolvent> factory) {
        ThreadLocal<Resolvent> local = ThreadLocal.withInitial(factory);
        return new Resolvent() {
            @Override
            public void apply(double step, double[] x, double[] out) {
                local.get().apply(step, x, out);
            }

            @Override
            public Resolvent fresh() {
                return factory.get();
            }
        };
    }

    public static ConvexSet set(Supplier<ConvexSet> factory) {
        ThreadLocal<ConvexSet> local = ThreadLocal.withInitial(factory);
        return new ConvexSet() {
            @Override
            public void project(double[] x, double[] out) {
                local.get().project(x, out);
            }

            @Override
            public ConvexSet fresh() {
                return factory.get();
            }
        };
    }
}
