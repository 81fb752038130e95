package io.resolvent.bench.worker;

import io.resolvent.bench.catalog.Instance;
import io.resolvent.solve.Progress;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Applies the user's rule and the limits, and notices an answer that has stopped moving without being right. */
final class Watcher implements Consumer<Progress> {
    private static final int STILL_FOR = 2000;

    /** The clock is read at every so many steps, so that a tiny problem's time is not the clock's. */
    private static final int CLOCK_EVERY = 16;

    /** Why it stopped the solve; null if it has not. */
    @Nullable
    Ending reason;

    private final Task task;
    private final Recorder recorder;
    private final ToLongFunction<Progress> evaluations;
    private final Predicate<Progress> rule;
    private final boolean isBounded;
    private final boolean isCertified;
    private double[] earlier = new double[0];

    Watcher(
            Task task,
            Instance instance,
            Predicate<Progress> rule,
            Recorder recorder,
            ToLongFunction<Progress> evaluations) {
        this.task = task;
        this.recorder = recorder;
        this.evaluations = evaluations;
        this.rule = rule;
        isBounded = task.on().isBounded();
        isCertified = instance.stop.isCertified();
    }

    @Override
    public void accept(Progress progress) {
        recorder.note(progress, evaluations.applyAsLong(progress));
        if (rule.test(progress)) {
            reason = Ending.STOPPED;
        } else if (isCertified && progress.iteration() % STILL_FOR == 0 && hasSettled(progress.solution())) {
            reason = Ending.WRONG_ANSWER;
        } else if (!isBounded
                && Math.max(evaluations.applyAsLong(progress), progress.iteration()) >= task.evaluations()) {
            reason = Ending.EVALUATION_LIMIT;
        } else if (progress.iteration() % CLOCK_EVERY == 0 && recorder.seconds() > task.seconds()) {
            reason = Ending.TIME_LIMIT;
        }
        if (reason != null) {
            progress.stop();
        }
    }

    private boolean hasSettled(double[] answer) {
        boolean same = Arrays.equals(answer, earlier);
        earlier = answer;
        return same;
    }
}
