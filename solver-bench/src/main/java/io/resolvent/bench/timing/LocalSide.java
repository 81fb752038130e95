package io.resolvent.bench.timing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.results.JmhFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** A side in this JVM: an open-ended run of JMH, on a thread of its own. */
public final class LocalSide implements Side, Turnstile.Keeper, AutoCloseable {

    private final String id = UUID.randomUUID().toString();
    private final Semaphore turn = new Semaphore(0);
    private final BlockingQueue<Object> replies = new LinkedBlockingQueue<>();
    private final List<IterationResult> iterations = new ArrayList<>();
    private final Thread thread;
    private volatile boolean closed;

    @Override
    public void awaitTurn(IterationParams iteration) {
        turn.acquireUninterruptibly();
        if (closed) {
            throw new IllegalStateException("no more iterations are wanted");
        }
    }

    @Override
    public void report(IterationParams iteration, IterationResult result) {
        replies.add(result);
    }

    /** The options must select one benchmark, in average-time mode. */
    public LocalSide(ChainedOptionsBuilder options) {

        // Synchronising serves several threads, and would call a slow benchmark three times for each measurement.
        Turnstile.keptBy(this, id, options).syncIterations(false);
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
            return new Slice(result.getPrimaryResult().getScore(), (double) Turnstile.compilingMillis());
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
        scaled(result.path("secondaryMetrics"), (double) Turnstile.ENDLESS / count);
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
        Turnstile.KEEPERS.remove(id);
    }
}
