package io.resolvent.solve;

import io.resolvent.internal.Deadline;
import io.resolvent.method.Method;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A solver's settings. They are set only on a fresh copy, before a solver's final field publishes it. */
final class Settings {
    final Method method;
    double tolerance = 1e-6;
    int maxIterations = 1_000_000;
    long nanos = Deadline.NEVER;
    double @Nullable [] start;
    double @Nullable [] previous;

    @Nullable
    Consumer<Progress> observer;

    Settings(Method method) {
        this.method = method;
    }

    Settings with(Consumer<Settings> change) {
        Settings copy = new Settings(method);
        copy.tolerance = tolerance;
        copy.maxIterations = maxIterations;
        copy.nanos = nanos;
        copy.start = start;
        copy.previous = previous;
        copy.observer = observer;
        change.accept(copy);
        return copy;
    }
}
