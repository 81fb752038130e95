package io.resolvent.bench.gate.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import io.resolvent.bench.timing.Turnstile;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * Makes a fork wait for its turn before each iteration. It sends its process id, and then for each byte that it reads
 * runs an iteration and sends a line about it. A byte other than {@link #GO} ends the turns, so that JMH goes on to its
 * measurement iteration and the benchmark's tear-down.
 */
public final class Waiter implements Turnstile.Keeper {
    public static final int GO = 'g';

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final int port;
    private @Nullable Socket socket;
    private String unsent = Long.toString(ProcessHandle.current().pid());
    private long[] ids = {};
    private long[] cpu = {};
    private long[] bytes = {};
    private long began;
    private double busyWaiting;

    public Waiter(String port) {
        this.port = Integer.parseInt(port);
    }

    @Override
    public void awaitTurn(IterationParams iteration) {
        mark();
        // Sent only now, so that JMH's own work between iterations does not overlap the other side's turn.
        int order = exchange(true);
        busyWaiting = (double) since(cpu, threads.getThreadCpuTime(ids)).sum() / (System.nanoTime() - began);
        if (order != GO && iteration.getType() == IterationType.WARMUP) {
            makeLast(iteration);
        }
        mark();
    }

    private void mark() {
        long own = Thread.currentThread().getId();
        ids = Arrays.stream(threads.getAllThreadIds()).filter(id -> id != own).toArray();
        cpu = threads.getThreadCpuTime(ids);
        bytes = threads.getThreadAllocatedBytes(ids);
        began = System.nanoTime();
    }

    /** A thread that has ended reads −1. */
    private static LongStream since(long[] before, long[] now) {
        return IntStream.range(0, now.length).mapToLong(i -> Math.max(0, now[i] - before[i]));
    }

    /** The line holds the score, compile time, bytes, operations, threads at work, cores kept busy while waiting, and processor time. */
    @Override
    public void report(IterationParams iteration, IterationResult result) {
        long elapsed = System.nanoTime() - began;
        unsent = result.getPrimaryResult().getScore() + " "
                + Turnstile.compilingMillis()
                + " " + since(bytes, threads.getThreadAllocatedBytes(ids)).sum() + " "
                + result.getMetadata().getAllOps()
                + " "
                + since(cpu, threads.getThreadCpuTime(ids))
                        .filter(time -> time > elapsed / 20)
                        .count() + " " + busyWaiting + " "
                + since(cpu, threads.getThreadCpuTime(ids)).sum();
        if (iteration.getType() == IterationType.MEASUREMENT) {
            exchange(false);
        }
    }

    private int exchange(boolean wait) {
        try {
            if (socket == null) {
                socket = new Socket(InetAddress.getLoopbackAddress(), port);
                socket.setTcpNoDelay(true);
            }
            socket.getOutputStream().write((unsent + "\n").getBytes(UTF_8));
            int order = wait ? socket.getInputStream().read() : GO;
            if (order < 0) {
                throw new EOFException();
            }
            if (!wait) {
                socket.close();
            }
            return order;
        } catch (IOException e) {
            throw new UncheckedIOException("the gate has gone", e);
        }
    }

    /** JMH reads the count again before each iteration, and has no other way to end its warm-up. */
    private static void makeLast(IterationParams iteration) {
        for (Class<?> type = iteration.getClass(); type != null; type = type.getSuperclass()) {
            try {
                Field count = type.getDeclaredField("count");
                count.setAccessible(true);
                // With 0, JMH would take the next iteration for the trial's first.
                count.setInt(iteration, 1);
                return;
            } catch (ReflectiveOperationException inASuperclass) {
                // Versions differ in which class holds it.
            }
        }
        throw new IllegalStateException("this version of JMH cannot take turns");
    }
}
