package io.resolvent.bench.catalog;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.support.Digest;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Vectors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A starting point as the user writes it: C*ones, C*random, zeros, or a file.
 *
 * @param digest of the file's content, so that a changed file makes another case; otherwise empty
 */
public record Start(String text, String digest) {
    private static final Pattern FORMULA =
            Pattern.compile("zeros|(?:([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\*)?(ones|random)");

    public static Start parse(String text) {
        if (isFormula(text)) {
            return new Start(text, "");
        }
        Path file = Packing.fileOf(Path.of(text));
        Require.that(
                Files.exists(file),
                "a start is C*ones, C*random, zeros or a file, and there is no file " + InputException.quote(text));
        return new Start(text, Digest.shortOf("", Stream.of(file)));
    }

    public static boolean isFormula(String text) {
        return FORMULA.matcher(text).matches();
    }

    boolean isRandom() {
        return isFormula(text) && text.endsWith("random");
    }

    /** A random entry is uniform in [0, C), and independent of the instance that has the same seed. */
    public double[] point(int length, long seed, Inputs inputs) {
        Matcher formula = FORMULA.matcher(text);
        if (!formula.matches()) {
            return inputs.start(Path.of(text), length);
        }
        double scale = text.equals("zeros") ? 0 : Double.parseDouble(Objects.requireNonNullElse(formula.group(1), "1"));
        return isRandom()
                ? Instances.random(Long.MIN_VALUE + seed)
                        .doubles(length)
                        .map(draw -> scale * draw)
                        .toArray()
                : Vectors.filled(length, scale);
    }
}
