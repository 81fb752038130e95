package io.resolvent.auto;

import io.resolvent.auto.program.InteriorPoint;
import io.resolvent.method.Iteration;
import io.resolvent.problem.internal.Breakdown;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hands a solve from cheap steps to dearer remedies, each once the steps so far have cost about as much as it will. So a
 * wrong guess costs a small multiple of the right one. Cost is counted in steps, never by the clock.
 */
final class Relay implements Iteration {
    /** A remedy that waits for its turn. */
    interface Leg {
        /** The iteration to go on with after so many steps, from the latest answer; or null to leave things as they are. */
        @Nullable
        Iteration takeOver(int steps, double[] answer);
    }

    private final List<Leg> legs;
    private Iteration current;
    private @Nullable InteriorPoint interior;
    private int began;
    private int nextLook;

    Relay(Iteration first, Leg... legs) {
        this.current = first;
        this.legs = List.of(legs);
    }

    /** A leg that is taken once. */
    static Leg after(long wait, Function<double[], @Nullable Iteration> remedy) {
        boolean[] taken = {false};
        return (steps, answer) -> {
            boolean due = !taken[0] && steps >= wait;
            taken[0] |= due;
            return due ? remedy.apply(answer) : null;
        };
    }

    @Override
    public void step(int k) {
        if (interior != null && interior.isSpent()) {
            if (interior.cameNear()) {
                current.restartAt(interior.answer());
            }
            interior = null;
        }
        if (interior == null && k > nextLook) {
            nextLook = k + k / 8;
            look(k - 1);
        }
        try {
            (interior == null ? current : interior).step(k - began);
        } catch (Breakdown breakdown) {
            // The nearest miss says more than a point that ran off along the proof.
            interior = breakdown.reason() == Breakdown.Cause.INFEASIBLE && k > 100 ? null : interior;
            throw breakdown;
        }
    }

    private void look(int steps) {
        for (Leg leg : legs) {
            Iteration next = leg.takeOver(steps, current.answer());
            if (next instanceof InteriorPoint direct) {
                interior = direct;
                return;
            }
            if (next != null) {
                current = next;
                began = steps;
                return;
            }
        }
    }

    @Override
    public double[] iterate() {
        return (interior == null ? current : interior).iterate();
    }

    @Override
    public double[] answer() {
        return (interior == null ? current : interior).answer();
    }
}
