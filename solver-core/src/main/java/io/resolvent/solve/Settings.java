package io.resolvent.solve;

import io.resolvent.method.Method;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

record Settings(
        Method method,
        double tolerance,
        int maxIterations,
        long nanos,
        double @Nullable [] start,
        double @Nullable [] previous,
        @Nullable Consumer<Progress> observer) {}
