package io.resolvent.bench.timing;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/**
 * The JMH profiler that holds a benchmark back before each iteration, until its keeper says that it is its turn. It goes on
 * other projects' class paths too, so it needs nothing but JMH.
 */
public final class Turnstile implements InternalProfiler {
    /** More iterations than any keeper allows. */
    public static final int ENDLESS = 1_000_000;

    public interface Keeper {
        void awaitTurn(IterationParams iteration);

        void report(IterationParams iteration, IterationResult result);
    }

    /** The keepers in this JVM, by name. */
    static final Map<String, Keeper> KEEPERS = new ConcurrentHashMap<>();

    private final Keeper keeper;

    /** JMH makes a profiler from a string. It is a keeper's name, or in a fork its class and an argument for that. */
    public Turnstile(String name) throws ReflectiveOperationException {
        String[] words = name.split(" ", 2);
        Keeper local = KEEPERS.get(name);
        keeper = local != null
                ? local
                : Class.forName(words[0])
                        .asSubclass(Keeper.class)
                        .getConstructor(String.class)
                        .newInstance(words[1]);
    }

    @Override
    public String getDescription() {
        return "Waits for its turn before each iteration";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        keeper.awaitTurn(iteration);
    }

    @Override
    public List<Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (!result.getRawPrimaryResults().isEmpty()) {
            keeper.report(iteration, result);
        }
        return List.of();
    }

    /** The options with a turnstile for a keeper in this JVM. */
    public static ChainedOptionsBuilder keptBy(Keeper keeper, String name, ChainedOptionsBuilder options) {
        KEEPERS.put(name, keeper);
        return options.forks(0)
                .warmupIterations(0)
                .measurementIterations(ENDLESS)
                .addProfiler(Turnstile.class, name);
    }

    /** The milliseconds that this JVM has spent compiling. One that only interprets has no compiler to ask. */
    public static long compilingMillis() {
        java.lang.management.CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler == null ? 0 : compiler.getTotalCompilationTime();
    }
}
