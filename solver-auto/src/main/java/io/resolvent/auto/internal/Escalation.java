package io.resolvent.auto.internal;

import io.resolvent.method.Iteration;
import io.resolvent.problem.internal.Breakdown;
import io.resolvent.program.internal.Abandonable;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands a solve from cheap steps to its fallbacks, each once the steps so far have cost about as much as it will. So a wrong
 * guess costs a small multiple of the right one. Cost is counted in steps, never by the clock.
 */
final class Escalation implements Iteration {
    /** After this many cheap steps, their nearest miss says more than a point that ran off along a proof of infeasibility. */
    private static final int SETTLED_STEPS = 100;

    /** An answer that grows tenfold in each step is seen to run off long before the driver would call that divergence. */
    private static final int WATCH = 16;

    private final List<Fallback> fallbacks;
    private final double[] start;
    private final Supplier<Iteration> first;
    private @Nullable Iteration current;
    private @Nullable Abandonable attempt;
    private int began;
    private int nextLook;

    Escalation(Iteration first, Fallback... fallbacks) {
        this(first.answer(), () -> first, fallbacks);
        current = first;
    }

    /** For cheap steps that are dear to set up, and that a fallback may make needless. */
    Escalation(double[] start, Supplier<Iteration> first, Fallback... fallbacks) {
        this.start = start;
        this.first = first;
        this.fallbacks = List.of(fallbacks);
    }

    private Iteration current() {
        current = current == null ? first.get() : current;
        return current;
    }

    @Override
    public void step(int k) {
        if (attempt != null && attempt.hasGivenUp()) {
            if (attempt.cameNear()) {
                current().restartAt(attempt.answer());
            }
            attempt = null;
        }
        if (attempt == null && (k > nextLook || (k % WATCH == 0 && Fallback.hasRunOff(answer())))) {
            // Looks thin out, so that none comes more than an eighth late.
            nextLook = k + k / 8;
            look(k - 1);
        }
        try {
            active().step(k - began);
        } catch (Breakdown breakdown) {
            attempt = breakdown.reason == Breakdown.Cause.INFEASIBLE && k > SETTLED_STEPS ? null : attempt;
            throw breakdown;
        }
    }

    private void look(int steps) {
        for (Fallback fallback : fallbacks) {
            Iteration next = fallback.takeOver(steps, current == null ? start : current.answer());
            if (next instanceof Abandonable taken) {
                attempt = taken;
                return;
            }
            if (next != null) {
                current = next;
                began = steps;
                return;
            }
        }
    }

    private Iteration active() {
        return attempt == null ? current() : attempt;
    }

    @Override
    public double[] iterate() {
        return attempt == null && current == null ? start : active().iterate();
    }

    @Override
    public double[] answer() {
        return attempt == null && current == null ? start : active().answer();
    }

    @Override
    public void restartAt(double[] point) {
        current().restartAt(point);
    }
}
