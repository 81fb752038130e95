package io.resolvent.bench.support;

import io.resolvent.internal.WrongInput;

/** Checks of what the user typed, each throwing a {@link WrongInput} that the command line prints. */
public final class Require {
    private Require() {}

    public static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw new WrongInput(otherwise);
        }
    }

    public static double positive(String name, double value) {
        that(value > 0 && Double.isFinite(value), name + " must be positive and finite, not " + value);
        return value;
    }

    public static double nonNegative(String name, double value) {
        that(value >= 0 && Double.isFinite(value), name + " must be finite and not negative, not " + value);
        return value;
    }

    public static int atLeast(String name, int value, int least) {
        that(value >= least, name + " must be at least " + least + ", not " + value);
        return value;
    }
}
