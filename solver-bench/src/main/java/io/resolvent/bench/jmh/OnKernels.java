package io.resolvent.bench.jmh;

import io.resolvent.bench.process.Child;
import io.resolvent.kernel.KernelPath;
import io.resolvent.kernel.internal.Active;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all benchmarks share, and the choice of kernels, which each fork makes once. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Child.VECTOR_MODULE, Active.ALIGNING})
public abstract class OnKernels {
    @Param({"vector", "scalar"})
    public String kernels;

    /** Must run before anything touches the kernels. */
    protected final void chooseKernels() {
        System.setProperty("resolvent.kernels", kernels);
        if (!KernelPath.active().toString().equals(kernels)) {
            throw new IllegalStateException("this JVM already runs on " + KernelPath.active() + " kernels; use a fork");
        }
    }
}
