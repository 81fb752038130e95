package io.resolvent.bench.catalog;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.formula.code.Definition;
import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.bench.formula.syntax.Parser;
import io.resolvent.bench.support.Digest;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Vectors;
import io.resolvent.internal.WrongInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A starting point as the user writes it: C*ones, C*random, zeros, a file, or a formula such as [10, 10] or sin(i).
 *
 * @param digest of the file's content, so that a changed file makes another case; empty if it is no file
 */
public record Start(String text, String digest) {
    private static final Pattern WORD =
            Pattern.compile("zeros|(?:([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\*)?(ones|random)");

    public static Start parse(String text) {
        return parse(text, true);
    }

    /** A file that can be read only once, such as a pipe, must not be digested. */
    public static Start parse(String text, boolean digests) {
        if (!isWord(text) && Files.exists(Packing.fileOf(Path.of(text)))) {
            return new Start(text, digests ? Digest.shortOf("", Stream.of(Packing.fileOf(Path.of(text)))) : "unknown");
        }
        try {
            Node formula = isWord(text) ? null : Parser.expression(text);
            if (formula != null && formula.all().noneMatch(node -> node.kind() == Node.Kind.LIST)) {
                var unused = Definition.point(formula, 2, new Definition.Space(0, 1), new Random(0));
            }
            return new Start(text, "");
        } catch (WrongInput fault) {
            throw new WrongInput(
                    "a start is C*ones, C*random, zeros, a formula or a file. There is no file "
                            + InputException.quote(text) + ", and as a formula: " + fault.getMessage(),
                    fault);
        }
    }

    public static boolean isWord(String text) {
        return WORD.matcher(text).matches();
    }

    public boolean isFile() {
        return !digest.isEmpty();
    }

    boolean isRandom() {
        return !isFile() && text.matches(".*(random|uniform|normal).*");
    }

    /** As the point before the start, whose random entries are independent of the start's. */
    public double[] previousPoint(int length, long seed, Definition.@Nullable Space space, Inputs inputs) {
        return point(length, seed + (1L << 62), space, inputs);
    }

    /** A random entry is uniform in [0, C), and independent of the instance that has the same seed. A formula may use t only in a space of functions. */
    public double[] point(int length, long seed, Definition.@Nullable Space space, Inputs inputs) {
        Matcher word = WORD.matcher(text);
        Random random = Instances.random(Long.MIN_VALUE + seed);
        if (!word.matches()) {
            return isFile()
                    ? inputs.start(Path.of(text), length)
                    : Definition.point(Parser.expression(text), length, space, random);
        }
        double scale = text.equals("zeros") ? 0 : Double.parseDouble(Objects.requireNonNullElse(word.group(1), "1"));
        return isRandom() ? random.doubles(length).map(draw -> scale * draw).toArray() : Vectors.filled(length, scale);
    }
}
