package io.resolvent.bench.catalog;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.support.Vectors;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A starting point as the user writes it: C*ones, C*random, zeros, or a file. */
public final class Start {
    private static final Pattern FORMULA =
            Pattern.compile("zeros|(?:([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\*)?(ones|random)");

    private Start() {}

    public static boolean isFormula(String text) {
        return FORMULA.matcher(text).matches();
    }

    static boolean isRandom(String text) {
        return isFormula(text) && text.endsWith("random");
    }

    /** A random entry is uniform in [0, C), and independent of the instance that has the same seed. */
    public static double[] of(String text, int length, long seed, Inputs inputs) {
        Matcher formula = FORMULA.matcher(text);
        if (!formula.matches()) {
            return inputs.start(Path.of(text), length);
        }
        double scale = text.equals("zeros") ? 0 : Double.parseDouble(Objects.requireNonNullElse(formula.group(1), "1"));
        return isRandom(text)
                ? Instances.random(Long.MIN_VALUE + seed)
                        .doubles(length)
                        .map(draw -> scale * draw)
                        .toArray()
                : Vectors.filled(length, scale);
    }
}
