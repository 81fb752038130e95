package io.resolvent.bench.data.text;

import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.support.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One record of a text file, parsed as far as its cells are numbers. {@link Lines} reuses it. */
public final class TextLine {
    public long number;
    public int size;

    /** The whole line if it starts as a comment does, and otherwise empty. */
    String comment = "";

    double[] values = new double[16];
    /** The text of each cell that is not a number, or of all cells if the reader keeps them. */
    public String[] texts = new String[16];

    boolean[] quoted = new boolean[16];

    void add(double value, String text, boolean inQuotes) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
            texts = Arrays.copyOf(texts, 2 * size);
            quoted = Arrays.copyOf(quoted, 2 * size);
        }
        values[size] = value;
        texts[size] = text;
        quoted[size++] = inQuotes;
    }

    public boolean isNumber(int cell) {
        return !Double.isNaN(values[cell]);
    }

    boolean isEmpty(int cell) {
        return !isNumber(cell) && texts[cell].isEmpty();
    }

    boolean isWord(int cell) {
        return !isNumber(cell) && !Numbers.isPlaceholder(texts[cell]);
    }

    long count(IntPredicate test) {
        return IntStream.range(0, size).filter(test).count();
    }

    public double number(Path file, int cell) {
        if (!isNumber(cell)) {
            throw new InputException(file, number, cell + 1, Numbers.whyNot(texts[cell]));
        }
        return values[cell];
    }

    public long whole(Path file, int cell, long least, double most, String what) {
        double value = number(file, cell);
        if (value != Math.rint(value) || value < least || value > most) {
            throw new InputException(
                    file,
                    number,
                    cell + 1,
                    String.format(Locale.ROOT, "%s must be a whole number from %d to %.0f", what, least, most));
        }
        return (long) value;
    }

    TextLine copy() {
        TextLine copy = new TextLine();
        copy.number = number;
        copy.comment = comment;
        for (int i = 0; i < size; i++) {
            copy.add(values[i], texts[i], quoted[i]);
        }
        return copy;
    }
}
