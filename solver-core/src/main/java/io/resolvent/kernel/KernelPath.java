package io.resolvent.kernel;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.ScalarKernels;
import java.util.Locale;

/**
 * The kernels that this JVM runs on, chosen once. The system property {@code resolvent.kernels} forces {@code vector}
 * or {@code scalar}.
 */
public enum KernelPath {
    /** Hand-written on {@code jdk.incubator.vector}; needs {@code --add-modules jdk.incubator.vector}. */
    VECTOR,
    /** Plain loops. */
    SCALAR;

    /** Returns the path in use. */
    public static KernelPath active() {
        return KERNELS instanceof ScalarKernels ? SCALAR : VECTOR;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
