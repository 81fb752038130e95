package io.resolvent.internal;

import java.util.concurrent.CancellationException;

/**
 * The moment at which the work on this thread must end. Long loops ask here whether it has passed or the thread was
 * interrupted, so that a limit reaches into set-up and factorisations without being handed to each of them.
 */
public final class Deadline {
    public static final long NEVER = Long.MAX_VALUE;

    /** A few milliseconds of arithmetic. Less work than this is always finished. */
    private static final long QUANTUM = 1 << 22;
    /** The same for a stage whose work cannot be counted. */
    private static final long BRIEF_NANOS = 100_000_000;

    private static final long ORIGIN = System.nanoTime();
    private static final ThreadLocal<long[]> CURRENT = ThreadLocal.withInitial(() -> new long[] {NEVER});

    /** Abandons the work. A solve turns it into a status. */
    public static final class Passed extends CancellationException {
        private static final long serialVersionUID = 1L;

        private Passed() {
            super("the thread was interrupted, or the time limit has passed");
        }
    }

    private Deadline() {}

    /** Nanoseconds on the scale of deadlines. */
    public static long now() {
        return System.nanoTime() - ORIGIN;
    }

    /** The moment so many nanoseconds from now. */
    public static long after(long nanos) {
        long now = now();
        return nanos > NEVER - now ? NEVER : now + nanos;
    }

    public static long get() {
        return CURRENT.get()[0];
    }

    public static void set(long deadline) {
        CURRENT.get()[0] = deadline;
    }

    public static boolean isOver() {
        long deadline = get();
        return Thread.currentThread().isInterrupted() || (deadline != NEVER && now() >= deadline);
    }

    /** Takes the operations done since the last look at the clock, looks if they are many, and returns the new count. */
    public static long checkAfter(long operations) {
        if (operations < QUANTUM) {
            return operations;
        }
        if (isOver()) {
            throw new Passed();
        }
        return 0;
    }

    /** For a stage that calls the user's code, given the moment at which it began. */
    public static void checkSince(long began) {
        if (now() - began > BRIEF_NANOS && isOver()) {
            throw new Passed();
        }
    }
}
