package io.resolvent.peers;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.process.Child;
import io.resolvent.kernel.internal.Active;
import io.resolvent.linear.Matrix;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How do our dense products compare with other libraries', all on one thread? */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 8, time = 80, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Child.VECTOR_MODULE, Active.ALIGNING})
public class PeerMatrixBench {
    @Param({"120x512", "512x1024", "600x2560", "2000x4096", "4096x8192"})
    public String size;

    @Param({"resolvent", "openblas", "vectorblas", "ejml"})
    public String library;

    private double[] entries;
    private double[] x;
    private double[] y;
    private PeerProducts products;

    @Setup(Level.Trial)
    public void generate() {
        int[] shape = Instances.shape(size);
        Random random = Instances.random(1);
        entries = random.doubles((long) shape[0] * shape[1], -1, 1).toArray();
        x = Instances.gaussian(random, shape[1]);
        y = Instances.gaussian(random, shape[0]);
        products = PeerProducts.of(library, entries, x, y);
        products.verify(Matrix.rowMajor(y.length, x.length, entries), x, y);
    }

    /** New arrays for every iteration average out the luck of their alignment, where they fit in cache. */
    @Setup(Level.Iteration)
    public void place() {
        if (entries.length <= 1 << 22) {
            products = PeerProducts.of(library, entries.clone(), x.clone(), y.clone());
        }
    }

    @Benchmark
    public void multiply() {
        products.multiply();
    }

    @Benchmark
    public void multiplyAdjoint() {
        products.multiplyAdjoint();
    }

    @Benchmark
    public void gradient() {
        products.gradient();
    }
}
