package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Handover;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.formula.FormulaFile;
import io.resolvent.bench.process.Child;
import io.resolvent.kernel.internal.Active;
import io.resolvent.method.Iteration;
import io.resolvent.method.Method;
import io.resolvent.operator.Operator;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.CachingOracle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What does it cost to state a method or a problem as a formula? Each pair of rows does the same arithmetic. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Child.VECTOR_MODULE, Active.ALIGNING})
public class FormulaBench {
    /** Few enough that no method has converged, and many enough that setting up does not count. */
    private static final int STEPS = 200;

    public enum Form {
        JAVA,
        FORMULA
    }

    /** One step of a method, on a dense variational inequality. */
    @Benchmark
    @OperationsPerInvocation(STEPS)
    public double[] step(Stepper stepper) {
        Iteration iteration = stepper.chosen.start(new CachingOracle(stepper.problem, stepper.start, null, 0));
        for (int k = 1; k <= STEPS; k++) {
            iteration.step(k);
        }
        return iteration.iterate();
    }

    /** One value of an F that is given entry by entry. */
    @Benchmark
    public double[] operator(Entries entries) {
        entries.f.apply(entries.x, entries.out);
        return entries.out;
    }

    @State(Scope.Thread)
    public static class Stepper {
        @Param({"tseng-adaptive:alpha1=0.04", "contraction:alpha=0.1", "extragradient:alpha=0.1"})
        public String method;

        @Param({"5", "100", "400"})
        public String n;

        @Param
        public Form written;

        Method chosen;
        Problem problem;
        double[] start;

        @Setup
        public void prepare() {
            Catalog catalog = Handover.received();
            Setting setting = Setting.parse(method);
            problem = catalog.family("harker-pang").create(n, 1);
            start = new double[Integer.parseInt(n)];
            Arrays.fill(start, 1);
            chosen = written == Form.JAVA
                    ? catalog.method(setting)
                    : catalog.formula(setting.name()).orElseThrow().at(setting.keys(), any -> false);
        }
    }

    @State(Scope.Thread)
    public static class Entries {
        private static final int SIZE = 1000;
        private static final String FAMILY = """
                version = 1
                [family.tridiagonal]
                sizes = [1000]
                define = "F(x)[i] = 4*x[i] - 2*x[i+1] + x[i-1] + x[i]^2 + x[i]*x[i+1] - 1"
                """;

        @Param
        public Form written;

        final double[] x = new Random(1).doubles(SIZE).toArray();
        final double[] out = new double[SIZE];
        Operator f;

        @Setup
        public void prepare() {
            if (written == Form.FORMULA) {
                Problem problem = FormulaFile.parse(Path.of("family"), FAMILY)
                        .families()
                        .get(0)
                        .draw(SIZE, 1)
                        .problem();
                CachingOracle oracle = new CachingOracle(problem, x, null, 0);
                f = oracle::forward;
                return;
            }
            f = (at, into) -> {
                for (int i = 0; i < SIZE; i++) {
                    double next = i + 1 < SIZE ? at[i + 1] : 0;
                    into[i] = 4 * at[i] - 2 * next + (i > 0 ? at[i - 1] : 0) + at[i] * at[i] + at[i] * next - 1;
                }
            };
        }
    }
}
