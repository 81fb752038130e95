package io.resolvent.peers;

import io.resolvent.auto.Auto;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.support.Require;
import io.resolvent.image.Denoising;
import io.resolvent.kernel.internal.Active;
import io.resolvent.linear.Matrix;
import io.resolvent.solve.Result;
import java.nio.file.Path;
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

/** Our side of scripts/peers: the time to read a problem's files, and auto's time on it with all preparation. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Child.VECTOR_MODULE, Active.ALIGNING, "-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
public class FileBench {
    @Param("")
    public String matrix;

    @Param("0.1")
    public double lambda;

    @Param("1e-6")
    public double tolerance;

    private final Inputs inputs = new Inputs(Dialect.DETECT, note -> {});
    private Matrix a;

    @Setup(Level.Trial)
    public void read() {
        a = load();
    }

    @Benchmark
    public Matrix load() {
        return inputs.matrix(Path.of(matrix));
    }

    @Benchmark
    public Result denoise() {
        Result result = Auto.solver().tolerance(tolerance).solve(Denoising.of(a, lambda));
        Require.that(result.converged(), "auto did not converge");
        return result;
    }
}
