package io.resolvent.auto.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.method.Iteration;
import io.resolvent.method.Method;
import io.resolvent.method.PrimalDual;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Saddle;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps a primal-dual method's two steps in the ratio of its two unknowns' sizes, which the units may set far apart. */
public final class Balancing implements Fallback {
    /** A new step loses the wrapper's memory, so it must differ by at least this factor. */
    private static final double TOLERATED = 4;

    private final Oracle oracle;
    private final Saddle saddle;
    private final UnaryOperator<Method> wrapper;
    private double dualStep;
    private int nextLook = 32;

    public Balancing(Oracle oracle, Saddle saddle, UnaryOperator<Method> wrapper) {
        this.oracle = oracle;
        this.saddle = saddle;
        this.wrapper = wrapper;
        dualStep = saddle.dualStep();
    }

    @Override
    public @Nullable Iteration takeOver(int steps, double[] z) {
        if (steps < nextLook) {
            return null;
        }
        nextLook = steps + steps / 2;
        int n = saddle.map().columns();
        double weight = Math.sqrt(KERNELS.dot(z, n, z, n, z.length - n) / KERNELS.dot(z, 0, z, 0, n));
        // A smooth term bounds its own side's step, and shortening the other's would gain nothing.
        weight = Math.max(
                weight, saddle.primalLipschitz() > 0 ? Math.min(saddle.primalLipschitz() / saddle.norm(), 1) : 0);
        double wanted = 1 / (saddle.norm() / weight + saddle.dualLipschitz());
        if (!(wanted > 1e-100 && wanted < 1e100) || Math.max(wanted / dualStep, dualStep / wanted) < TOLERATED) {
            return null;
        }
        dualStep = wanted;
        return Fallback.startAt(z, wrapper.apply(PrimalDual.plain().withDualStep(dualStep)), oracle);
    }
}
