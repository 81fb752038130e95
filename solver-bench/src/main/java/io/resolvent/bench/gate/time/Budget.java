package io.resolvent.bench.gate.time;

import io.resolvent.bench.process.Child;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The time that is left for measuring. Shortly after it is spent, whatever still runs is killed. */
public final class Budget implements AutoCloseable {
    /** A pair that began in time is not lost to a slow moment. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    /** Under any limit, the first pair may take this long. */
    private static final Duration FIRST_PAIR = Duration.ofSeconds(60);

    /** A sampler answers a killed process by starting another, so the killing is repeated. */
    private static final long KILL_MILLIS = 200;

    private final long began = System.nanoTime();
    private final Duration limit;
    private java.util.@Nullable Timer watchdog;
    private volatile boolean hasMeasured;
    private volatile boolean stopped;

    public Budget(Duration limit) {
        this.limit = limit;
    }

    /** Starts to watch. Until it is closed, no other process may be started that must outlive the limit. */
    public Budget enforced() {
        watchdog = new java.util.Timer(true);
        watchdog.schedule(
                new java.util.TimerTask() {
                    @Override
                    public void run() {
                        if (isOverrun()) {
                            Child.killAll();
                        }
                    }
                },
                KILL_MILLIS,
                KILL_MILLIS);
        return this;
    }

    public double secondsLeft() {
        return limit.minusNanos(System.nanoTime() - began).toMillis() / 1e3;
    }

    /** The first pair is always allowed. */
    boolean allows(double seconds) {
        return !stopped && (!hasMeasured || seconds <= secondsLeft());
    }

    void noteMeasured() {
        hasMeasured = true;
    }

    private boolean isOverrun() {
        return secondsLeft() < -GRACE.toSeconds() && (hasMeasured || System.nanoTime() - began > FIRST_PAIR.toNanos());
    }

    /** Says that the gate has been told to end. */
    public void stop() {
        stopped = true;
    }

    /** Whether a process that ends now was killed for the gate's own reasons, and so has not failed. */
    boolean isCutOff() {
        return stopped || isOverrun();
    }

    String reason() {
        return stopped ? "the gate was stopped" : "the time limit came first";
    }

    @Override
    public void close() {
        if (watchdog != null) {
            watchdog.cancel();
        }
    }
}
