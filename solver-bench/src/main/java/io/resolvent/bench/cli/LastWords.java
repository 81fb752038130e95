package io.resolvent.bench.cli;

import io.resolvent.bench.gate.Findings;
import io.resolvent.bench.gate.time.Budget;
import java.util.function.Supplier;

/** Publishes findings exactly once: when the check ends, or with what is known if the JVM is told to end first. */
final class LastWords implements AutoCloseable {
    private final GateOptions gate;
    private final Thread hook;
    private volatile Supplier<Findings> known;
    private int status = -1;

    LastWords(GateOptions gate, Budget budget, Supplier<Findings> known) {
        this.gate = gate;
        this.known = known;
        hook = new Thread(() -> {
            budget.stop();
            publish();
            gate.close();
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    void know(Findings findings) {
        known = () -> findings;
    }

    /** Returns the exit status. */
    synchronized int publish() {
        status = status < 0 ? gate.publish(known.get()) : status;
        return status;
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // The hook is running, and the output folder must stay open for it.
            publish();
        }
    }
}
