package io.resolvent.bench.timing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.results.JmhFiles;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** A side in this JVM: an open-ended run of JMH, on a thread of its own. */
public final class LocalSide implements Side, AutoCloseable {
    private static final int ENDLESS = 1_000_000;
    private static final Map<String, LocalSide> OPEN = new ConcurrentHashMap<>();

    private final String id = UUID.randomUUID().toString();
    private final Semaphore turn = new Semaphore(0);
    private final BlockingQueue<Object> replies = new LinkedBlockingQueue<>();
    private final List<IterationResult> iterations = new ArrayList<>();
    private final Thread thread;
    private volatile boolean closed;

    /** JMH makes this by its name, and calls it around each iteration. */
    public static final class Gate implements InternalProfiler {
        private final LocalSide side;

        public Gate(String id) {
            side = Objects.requireNonNull(OPEN.get(id));
        }

        @Override
        public String getDescription() {
            return "Waits for its turn before each iteration";
        }

        @Override
        public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
            side.turn.acquireUninterruptibly();
            if (side.closed) {
                throw new IllegalStateException("no more iterations are wanted");
            }
        }

        @Override
        public List<Result<?>> afterIteration(
                BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
            if (!result.getRawPrimaryResults().isEmpty()) {
                side.replies.add(result);
            }
            return List.of();
        }
    }

    /** The options must select one benchmark, in average-time mode. */
    public LocalSide(ChainedOptionsBuilder options) {
        OPEN.put(id, this);
        // Synchronising serves several threads, and would call a slow benchmark three times for each measurement.
        options.forks(0)
                .warmupIterations(0)
                .measurementIterations(ENDLESS)
                .syncIterations(false)
                .addProfiler(Gate.class.getName(), id);
        thread = new Thread(() -> {
            try {
                new Runner(options.build()).run();
                replies.add("it ended early");
            } catch (RunnerException | RuntimeException e) {
                replies.add(e);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void begin() {
        turn.release();
    }

    @Override
    public Slice end() {
        try {
            Object reply = replies.take();
            if (!(reply instanceof IterationResult result)) {
                throw new IllegalStateException("the benchmark failed: " + reply);
            }
            iterations.add(result);
            return new Slice(result.getPrimaryResult().getScore(), (double)
                    ManagementFactory.getCompilationMXBean().getTotalCompilationTime());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    /** The latest iterations as JMH would have written them, had it known how many were to be warm-up. */
    public JsonNode result(int count) {
        List<IterationResult> kept = iterations.subList(iterations.size() - count, iterations.size());
        BenchmarkParams params = kept.get(0).getBenchmarkParams();
        ObjectNode result =
                (ObjectNode) JmhFiles.toJson(List.of(new RunResult(params, List.of(new BenchmarkResult(params, kept)))))
                        .get(0);
        result.put("warmupIterations", iterations.size() - count)
                .put("measurementIterations", count)
                .set("warmupTime", result.get("measurementTime"));
        // The counters were shared out over all the iterations that JMH expected.
        scaled(result.path("secondaryMetrics"), (double) ENDLESS / count);
        return result;
    }

    private static JsonNode scaled(JsonNode node, double factor) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(scaled(field.getValue(), factor)));
        }
        for (int i = 0; node instanceof ArrayNode array && i < array.size(); i++) {
            array.set(i, scaled(array.get(i), factor));
        }
        return node.isNumber() ? new DoubleNode(factor * node.asDouble()) : node;
    }

    @Override
    public void close() {
        closed = true;
        turn.release();
        try {
            thread.join(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        OPEN.remove(id);
    }
}
