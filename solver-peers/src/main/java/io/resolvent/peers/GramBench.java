package io.resolvent.peers;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.support.Require;
import io.resolvent.kernel.internal.Active;
import io.resolvent.regression.internal.Gram;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** How does our Gram matrix of a square matrix compare with OpenBLAS's, on one thread? Both add to what is there. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Child.VECTOR_MODULE, Active.ALIGNING})
public class GramBench {
    private static final int N = 2000;

    private final double[] entries =
            Instances.random(1).doubles((long) N * N, -1, 1).toArray();
    private final int[] starts = IntStream.range(0, N).map(row -> row * N).toArray();
    private final double[][] ours = new double[N][N];
    private final DoublePointer offHeap = PeerProducts.aligned(entries);
    private final DoublePointer theirs = PeerProducts.aligned(new double[N * N]);

    /** A fast wrong answer must not be timed. */
    @Setup(Level.Trial)
    public void verify() {
        blas_set_num_threads(1);
        resolvent();
        openBlas();
        Require.that(
                IntStream.range(0, N * N).allMatch(k -> Math.abs(ours[k / N][k % N] - theirs.get(k)) < 1e-9),
                "the libraries disagree");
    }

    @Benchmark
    public void resolvent() {
        Gram.add(entries, starts, 0, N, N, ours);
    }

    @Benchmark
    public void openBlas() {
        cblas_dsyrk(CblasRowMajor, CblasLower, CblasNoTrans, N, N, 1, offHeap, N, 1, theirs, N);
    }
}
