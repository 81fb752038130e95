package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.JavaPlugins;
import io.resolvent.bench.support.Waits;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Runs a command whose plug-ins may never return. */
final class Watchdog {
    private static final long LOOK_MILLIS = Waits.of(0.1).toMillis();

    /** A solve past its limit ends at its next step, so a plug-in that is still running after so many looks is stuck. */
    private static final int PATIENCE_LOOKS = 15;

    private Watchdog() {}

    /** The command's result; nothing if it is overdue and stays within a plug-in. Its thread is then left behind. */
    static <T> Optional<T> call(Callable<T> command, BooleanSupplier isOverdue) throws Exception {
        FutureTask<T> task = new FutureTask<>(command);
        Thread thread = new Thread(task, "command");
        thread.setDaemon(true);
        thread.start();
        for (int looks = 0; looks < PATIENCE_LOOKS; ) {
            try {
                return Optional.of(task.get(LOOK_MILLIS, TimeUnit.MILLISECONDS));
            } catch (TimeoutException running) {
                looks = isOverdue.getAsBoolean()
                                && JavaPlugins.placeIn(thread.getStackTrace()).isPresent()
                        ? looks + 1
                        : 0;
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
