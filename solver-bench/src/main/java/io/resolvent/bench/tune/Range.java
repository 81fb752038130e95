package io.resolvent.bench.tune;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values of one key that {@code tune} may try, written {@code low..high}, perhaps followed by {@code /L}. */
record Range(double low, double high, String unit) {
    private static final Pattern SYNTAX = Pattern.compile("([-+\\d.eE]+?)\\.\\.([-+\\d.eE]+)(/L)?");

    static Range parse(String text) {
        Matcher parts = SYNTAX.matcher(text);
        Require.that(parts.matches(), "a range is low..high, not " + InputException.quote(text));
        return new Range(
                Double.parseDouble(parts.group(1)),
                Double.parseDouble(parts.group(2)),
                Objects.toString(parts.group(3), ""));
    }

    /** Favours the ends, where both the optima and the proofs tend to be. */
    String anywhere(Random random) {
        return show(low + (high - low) * (1 - Math.cos(Math.PI * random.nextDouble())) / 2);
    }

    String near(String value, Random random) {
        if (!value.matches("-?\\d+(\\.\\d+)?" + unit)) {
            return anywhere(random);
        }
        double moved = Double.parseDouble(value.replace("/L", "")) + 0.08 * (high - low) * random.nextGaussian();
        return show(Math.min(Math.max(moved, low), high));
    }

    private String show(double value) {
        return BigDecimal.valueOf(Math.round(1000 * value), 3)
                        .stripTrailingZeros()
                        .toPlainString()
                + unit;
    }
}
