package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Handover;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.bench.catalog.PaperMethod;
import io.resolvent.bench.count.Replay;
import io.resolvent.bench.process.Child;
import io.resolvent.kernel.internal.Active;
import io.resolvent.method.Method;
import java.util.Arrays;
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

/**
 * Does inertia pay, and at which sizes? Each benchmark is one paper's method on that paper's kind of problem. Every call
 * solves the same five instances, so JMH's error is the noise of timing alone. The score and the counters are means per solve.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Case.SEEDS)
@Warmup(iterations = 3, time = 800, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 20, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Child.VECTOR_MODULE, Active.ALIGNING})
public class InertiaBench {
    /** Tseng's method with an adaptive step, on LASSO. */
    @Benchmark
    public void cholamjiakHieuMuu(Chm solves, Work work) {
        solves.run(work);
    }

    /** The contraction method with a line search, on a variational inequality. */
    @Benchmark
    public void dongFangWang(Dfw solves, Work work) {
        solves.run(work);
    }

    /** A Mann-type method, on a split problem with an equilibrium. */
    @Benchmark
    public void jolaosoMebawonduMewomo(Jmm solves, Work work) {
        solves.run(work);
    }

    /** Inertial-like forward-backward, on least squares within an L1 ball. */
    @Benchmark
    public void tangZhang(Tz solves, Work work) {
        solves.run(work);
    }

    /** The contraction method with a fixed step, on LASSO. */
    @Benchmark
    public void zhangDongChen(Zdc solves, Work work) {
        solves.run(work);
    }

    /** Set-up finds the first step at which each instance is solved. Those steps are timed, without stopping tests. */
    @State(Scope.Thread)
    public abstract static class Solves {
        /** None, the paper's own, or one that tunes itself while it runs. */
        @Param({"off", "paper", "auto"})
        public PaperMethod.Inertia inertia;

        private final Replay[] solves = new Replay[Case.SEEDS];

        void count(PaperMethod paper, String size) {
            Catalog catalog = Handover.received();
            Method method = catalog.method(paper.with(inertia, catalog));
            Arrays.setAll(
                    solves, i -> Replay.counted(new Instance(catalog, new Case(paper.family, size), i + 1), method));
        }

        void run(Work work) {
            double iterations = 0;
            double evaluations = 0;
            for (Replay solve : solves) {
                evaluations += solve.run();
                iterations += solve.steps();
            }
            work.note(iterations / solves.length, evaluations / solves.length);
        }
    }

    @State(Scope.Thread)
    public static class Chm extends Solves {
        @Param({"50x100", "160x320", "512x1024"})
        public String size;

        @Setup
        public void count() {
            count(PaperMethod.CHOLAMJIAK_HIEU_MUU, size);
        }
    }

    @State(Scope.Thread)
    public static class Dfw extends Solves {
        @Param({"2", "20", "200"})
        public String size;

        @Setup
        public void count() {
            count(PaperMethod.DONG_FANG_WANG, size);
        }
    }

    @State(Scope.Thread)
    public static class Jmm extends Solves {
        @Param({"5", "15", "50"})
        public String size;

        @Setup
        public void count() {
            count(PaperMethod.JOLAOSO_MEBAWONDU_MEWOMO, size);
        }
    }

    @State(Scope.Thread)
    public static class Tz extends Solves {
        @Param({"24x96", "64x256", "256x1024"})
        public String size;

        @Setup
        public void count() {
            count(PaperMethod.TANG_ZHANG, size);
        }
    }

    @State(Scope.Thread)
    public static class Zdc extends Solves {
        @Param({"24x100", "120x512", "240x1024"})
        public String size;

        @Setup
        public void count() {
            count(PaperMethod.ZHANG_DONG_CHEN, size);
        }
    }
}
