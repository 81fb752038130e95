package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.JavaPlugins;
import io.resolvent.bench.support.Waits;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Runs work that may never return, and leaves its thread behind if it does not. */
final class Watchdog {
    private static final long LOOK_MILLIS = Waits.of(0.1).toMillis();

    /** A solve past its limit ends at its next step, so a plug-in that is still running after so many looks is stuck. */
    private static final int PATIENCE_LOOKS = 15;

    private Watchdog() {}

    /** The command's result; nothing if it is overdue and stays within a plug-in. */
    static <T> Optional<T> call(Callable<T> command, BooleanSupplier isOverdue) throws Exception {
        return watch(
                command,
                PATIENCE_LOOKS,
                thread -> isOverdue.getAsBoolean()
                        && JavaPlugins.placeIn(thread.getStackTrace()).isPresent());
    }

    /** The work's result; nothing if it takes longer. */
    static <T> Optional<T> within(Duration limit, Callable<T> work) throws Exception {
        long end = System.nanoTime() + limit.toNanos();
        return watch(work, 1, thread -> System.nanoTime() > end);
    }

    private static <T> Optional<T> watch(Callable<T> work, int patience, Predicate<Thread> isStuck) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "command");
        thread.setDaemon(true);
        thread.start();
        for (int looks = 0; looks < patience; ) {
            try {
                return Optional.of(task.get(LOOK_MILLIS, TimeUnit.MILLISECONDS));
            } catch (TimeoutException running) {
                looks = isStuck.test(thread) ? looks + 1 : 0;
            } catch (ExecutionException failed) {
                if (failed.getCause() instanceof Error error) {
                    throw error;
                }
                throw failed.getCause() instanceof Exception cause ? cause : failed;
            }
        }
        return Optional.empty();
    }
}
