package io.resolvent.bench.data.text;

import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.support.InputException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The levels of a column of text. While reading, a level stands in the table as the number of its first appearance. */
final class Categories {
    /** Among words, None or a dash is a level like any other. */
    private static final Pattern MISSING = Pattern.compile("|NA|N/A|n/a|\\?|NaN|nan|NULL|null|#N/A");
    /** Amounts, which as categories would silently lose their size. */
    private static final Pattern AMOUNT =
            Pattern.compile("[-+(]?\\p{Sc}?\\s?[-+]?[.,]?\\d[\\d.,' ]*+([eE][-+]?\\d++)?\\s?[%\\p{Sc})]?");

    private static final double NEARLY_ALL = 0.75;

    private final Path file;
    private final int cell;
    private final Map<String, Integer> codes = new LinkedHashMap<>();
    private final Dialect.@Nullable Levels spellings;

    /** The first spelling of each level, by what it has in common with the others. */
    private final Map<String, String> firstSpellings = new HashMap<>();

    private long firstLine;

    Categories(Path file, int cell, Dialect.@Nullable Levels spellings) {
        this.spellings = spellings;
        this.file = file;
        this.cell = cell;
    }

    boolean isMissing(TextLine line) {
        return !line.isNumber(cell)
                && !codes.containsKey(line.texts[cell])
                && MISSING.matcher(line.texts[cell]).matches();
    }

    int code(TextLine line) {
        String text = line.texts[cell];
        if (line.isNumber(cell)) {
            throw codes.isEmpty()
                    ? new InputException(
                            file,
                            line.number,
                            cell + 1,
                            "this column holds both text and numbers; --drop leaves it out")
                    : notANumber(firstLine, codes.keySet().iterator().next());
        }
        if (text.equals(Numbers.UNCALCULATED)) {
            throw notANumber(line.number, text);
        }
        String level = text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
                ? text.toUpperCase(Locale.ROOT)
                : Normalizer.normalize(text, Normalizer.Form.NFC);
        if (!codes.containsKey(level) && AMOUNT.matcher(level).matches()) {
            throw notANumber(line.number, level);
        }
        firstLine = codes.isEmpty() ? line.number : firstLine;
        return codes.computeIfAbsent(codes.containsKey(level) ? level : settled(level, line), fresh -> codes.size());
    }

    /** The level that a new spelling belongs to. */
    private String settled(String level, TextLine line) {
        String first = firstSpellings.computeIfAbsent(plain(level), fresh -> level);
        if (spellings == null && !first.equals(level)) {
            throw new InputException(
                    file,
                    line.number,
                    cell + 1,
                    InputException.quote(level) + " and " + InputException.quote(first)
                            + " could be one category or two; pass --levels merged or --levels exact");
        }
        return spellings == Dialect.Levels.MERGED ? first : level;
    }

    private InputException notANumber(long line, String text) {
        return new InputException(file, line, cell + 1, Numbers.whyNot(text) + "; --drop leaves a column out");
    }

    /** In sort order. */
    List<String> levels(int rows, String label) {
        if (codes.size() > 2 && codes.size() > NEARLY_ALL * rows) {
            throw new InputException(
                    file,
                    firstLine,
                    cell + 1,
                    label + " has " + codes.size() + " different texts in " + rows
                            + " rows, so it holds no categories; --drop leaves it out");
        }
        return sorted();
    }

    /** Which spelling came first must not decide the order of merged levels. */
    private List<String> sorted() {
        return codes.keySet().stream().sorted(order()).toList();
    }

    private Comparator<String> order() {
        return spellings == Dialect.Levels.MERGED ? Comparator.comparing(Categories::plain) : Comparator.naturalOrder();
    }

    private static String plain(String level) {
        return Normalizer.normalize(level, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.$", "")
                .strip();
    }

    /** Each code's place in sort order. Of one or two levels that is its value, so a lone level is 1 unless it is FALSE. */
    int[] ranks() {
        List<String> sorted = sorted();
        return codes.keySet().stream()
                .mapToInt(level -> sorted.size() == 1 && !level.equals("FALSE")
                        ? 1
                        : Collections.binarySearch(sorted, level, order()))
                .toArray();
    }
}
