package io.resolvent.auto.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.method.Iteration;
import io.resolvent.method.Method;
import io.resolvent.problem.Oracle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A dearer method that waits for its turn, while a cheap one runs. */
public interface Fallback {
    /** The iteration to go on with after so many steps, from the latest answer; or null to leave things as they are. */
    @Nullable
    Iteration takeOver(int steps, double[] answer);

    /** Whether an answer is beyond any size that data could explain, though still far from overflow. */
    static boolean hasRunOff(double[] answer) {
        return KERNELS.max(answer, true) > 1e30;
    }

    /** Takes over once, after so many steps. */
    static Fallback after(long wait, Function<double[], Iteration> remedy) {
        AtomicBoolean taken = new AtomicBoolean();
        return (steps, answer) -> steps >= wait && !taken.getAndSet(true) ? remedy.apply(answer) : null;
    }

    static Iteration startAt(double[] point, Method method, Oracle oracle) {
        Iteration iteration = method.start(oracle);
        iteration.restartAt(point);
        return iteration;
    }
}
