package io.resolvent.internal;

/** Argument checks, each throwing a {@link WrongInput} that names the argument. */
public final class Check {
    private Check() {}

    public static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw new WrongInput(otherwise);
        }
    }

    public static double finite(String name, double value) {
        return require(Double.isFinite(value), name, "finite", value);
    }

    public static double positive(String name, double value) {
        return require(value > 0 && Double.isFinite(value), name, "positive and finite", value);
    }

    public static double nonNegative(String name, double value) {
        return require(value >= 0 && Double.isFinite(value), name, "finite and not negative", value);
    }

    public static double between(String name, double value, int low, int high) {
        return value > low && value < high
                ? value
                : require(false, name, "strictly between " + low + " and " + high, value);
    }

    public static double fraction(String name, double value) {
        return require(value >= 0 && value <= 1, name, "from 0 to 1", value);
    }

    public static int atLeast(String name, int value, int least) {
        if (value < least) {
            throw new WrongInput(name + " must be at least " + least + ", not " + value);
        }
        return value;
    }

    public static double[] finite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new WrongInput(name + " has " + values[i] + " at index " + i);
            }
        }
        return values;
    }

    /** Checks a caller's array and returns a copy to keep. */
    public static double[] copy(String name, double[] values) {
        return finite(name, values.clone());
    }

    public static void length(String name, double[] values, int expected) {
        if (values.length != expected) {
            throw new WrongInput(name + " has " + values.length + " entries where " + expected + " are needed");
        }
    }

    private static double require(boolean holds, String name, String rule, double value) {
        if (!holds) {
            throw new WrongInput(name + " must be " + rule + ", not " + value);
        }
        return value;
    }
}
