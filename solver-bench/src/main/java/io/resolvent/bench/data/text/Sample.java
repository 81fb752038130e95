package io.resolvent.bench.data.text;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.support.InputException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The first lines of a delimited file.
 *
 * @param lines less comments
 * @param comments those above the first line with a number, each split after its mark
 * @param hasNames whether its first column holds text, so that a line such as {@code #12,0.5,3} is a row and no comment
 */
record Sample(List<TextLine> lines, List<TextLine> comments, int width, boolean hasNames) {
    static final int LINES = 60;
    static final int CELLS = 20_000;

    static Sample of(Source source, char delimiter) throws IOException {
        List<TextLine> all = new ArrayList<>();
        Deque<TextLine> comments = new ArrayDeque<>();
        boolean declared = Delimiters.isDeclared(source);
        Numbers numbers = new Numbers(Numbers.EITHER, ".," + Numbers.BLANK_GROUPS);
        Lines.read(source, delimiter, numbers, true, read -> {
            TextLine line = read.comment.isEmpty()
                    ? read.copy()
                    : couldBeRow(read)
                            ? Lines.split(source.path, read, read.comment, delimiter, numbers, true)
                            : new TextLine();
            if (line.size > 0 && (line.comment.isEmpty() || hasNumber(line)) && (!declared || line.number > 1)) {
                all.add(line);
            }
            if (!read.comment.isEmpty()
                    && all.stream().noneMatch(other -> other.comment.isEmpty() && hasNumber(other))) {
                comments.add(Lines.split(
                        source.path, read, read.comment.replaceFirst("^[#%/]+", ""), delimiter, numbers, true));
            }
            if (comments.size() > LINES + 1) {
                comments.removeFirst();
            }
            long plain = all.stream().filter(other -> other.comment.isEmpty()).count();
            return plain < 3 ? all.size() < CELLS / 10 : plain < LINES && plain * line.size < CELLS;
        });
        List<TextLine> plain =
                all.stream().filter(line -> line.comment.isEmpty()).toList();
        if (all.isEmpty()) {
            throw new InputException(source.path, "it holds no data");
        }
        int width = commonWidth(plain.stream().anyMatch(Sample::hasNumber) ? plain : all);
        boolean hasNames = width > 1 && !numericColumns(plain, width)[0];
        long header = plain.stream()
                .filter(line -> line.size == width)
                .limit(1)
                .filter(line -> !hasNumber(line))
                .mapToLong(line -> line.number)
                .max()
                .orElse(0);
        List<TextLine> lines = all.stream()
                .filter(line -> line.comment.isEmpty() || (hasNames && line.size == width && line.number > header))
                .toList();
        if (lines.isEmpty()) {
            throw new InputException(source.path, "it holds no data");
        }
        return new Sample(lines, List.copyOf(comments), width, hasNames);
    }

    /** Prose has a blank after its mark. */
    static boolean couldBeRow(TextLine comment) {
        return comment.comment.length() > 1
                && !Character.isWhitespace(comment.comment.charAt(1))
                && "#%/!".indexOf(comment.comment.charAt(1)) < 0;
    }

    static boolean hasNumber(TextLine line) {
        return IntStream.range(0, line.size).anyMatch(line::isNumber);
    }

    /** The most common width among the lines that hold numbers; the earliest wins a tie. */
    private static int commonWidth(List<TextLine> sample) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        sample.forEach(line -> counts.merge(
                line.size,
                (2 * line.count(line::isNumber) > line.size ? 10_000 : 0) + (hasNumber(line) ? 100 : 1),
                Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    boolean[] numericColumns() {
        return numericColumns(lines, width);
    }

    private static boolean[] numericColumns(List<TextLine> sample, int width) {
        List<TextLine> full = sample.stream().filter(line -> line.size == width).toList();
        boolean[] numeric = new boolean[width];
        for (TextLine line : full.subList(full.size() / 2, full.size())) {
            for (int i = 0; i < width; i++) {
                numeric[i] |= line.isNumber(i);
            }
        }
        return numeric;
    }
}
