package io.resolvent.bench.study;

import io.resolvent.bench.results.Ratio;

/** What inertia did, in words. The sign says whether that favours it. */
public enum Effect {
    PAYS("pays", 1, "it needs fewer evaluations and less time"),
    SAVES_WORK("saves work", 1, "it needs fewer evaluations, but was not shown to need less time"),
    CONVERGES_MORE("converges more often", 1, "it solved more instances than its twin"),
    UNCLEAR("no clear effect", 0, "the evaluations differ by under 1%, or too much from one instance to the next"),
    TURNED_OFF("tuned to no inertia", 0, "the best setting that tuning found has none"),
    BOTH_FAIL("neither converged", 0, "neither it nor its twin solved an instance"),
    CUT_OFF("cut off by the budget", 0, "there is no instance on which both came to an end"),
    ADDS_WORK("adds work", -1, "it needs more evaluations, but was not shown to need more time"),
    COSTS("costs", -1, "it needs more evaluations and more time"),
    FAILS_MORE("fails more often", -1, "it solved fewer instances than its twin");

    public final String words;
    public final int sign;
    public final String meaning;

    Effect(String words, int sign, String meaning) {
        this.words = words;
        this.sign = sign;
        this.meaning = meaning;
    }

    /** From the ratios to the twin. Evaluations decide the direction, since they have no noise, and time must agree before inertia pays or costs. */
    public static Effect of(Ratio evaluations, Ratio time, boolean isSettled) {
        int work = Math.abs(evaluations.log()) < 0.01 ? 0 : side(evaluations);
        boolean agrees = shownSide(time, isSettled) == work;
        return work == 0 ? UNCLEAR : work < 0 ? (agrees ? PAYS : SAVES_WORK) : agrees ? COSTS : ADDS_WORK;
    }

    /** The side of 1 on which a ratio of times is shown to lie, or 0. */
    static int shownSide(Ratio time, boolean isSettled) {
        // A time that has not settled to 5% still shows a difference of 30%.
        boolean isTrusted =
                (isSettled || Math.abs(time.log()) > 0.3) && (time.hasInterval() || Math.abs(time.log()) > 0.1);
        return isTrusted ? side(time) : 0;
    }

    private static int side(Ratio ratio) {
        return !ratio.hasInterval()
                ? (int) Math.signum(ratio.log())
                : ratio.upper(0.025) < 1 ? -1 : ratio.lower(0.025) > 1 ? 1 : 0;
    }
}
