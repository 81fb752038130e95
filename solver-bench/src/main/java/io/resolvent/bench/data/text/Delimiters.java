package io.resolvent.bench.data.text;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Dialect;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the delimiter of a text file from its first lines. */
final class Delimiters {
    private static final Pattern DECLARED = Pattern.compile("(?i)\\A\"?sep=(.)\"?[,;\\t]*\\R");
    private static final Pattern SPACED_DECIMAL_COMMAS = Pattern.compile("[-+]?\\d++(,\\d++)?([eE][-+]?\\d++)?");

    private Delimiters() {}

    static boolean isDeclared(Source source) {
        return DECLARED.matcher(source.headText()).find();
    }

    static char of(Source source, Dialect dialect) {
        String head = source.headText();
        Matcher declared = DECLARED.matcher(head);
        if (dialect.delimiter() != null) {
            return dialect.delimiter();
        }
        if (declared.find() && "\"#".indexOf(declared.group(1).charAt(0)) < 0) {
            return declared.group(1).charAt(0);
        }
        // Where every row's name starts with a comment's mark, those lines are all there is to go by.
        boolean unmarked =
                head.lines().anyMatch(line -> !isMarked(line) && line.chars().anyMatch(Character::isDigit));
        List<String> lines = head.lines()
                .filter(line -> !line.isBlank() && !(isMarked(line) && (unmarked || !line.matches("\\s*+.[^\\s#%].*"))))
                .limit(200)
                .map(line -> line.indexOf('"') < 0 ? line : line.replaceAll("\"[^\"]*+\"", "q"))
                .toList();
        // Titles come first, so the later half speaks for the data.
        List<String> body = lines.subList(lines.size() / 2, lines.size());
        for (char candidate : new char[] {';', '\t', '|', ','}) {
            boolean common = 2
                            * body.stream()
                                    .filter(line -> line.strip().indexOf(candidate) >= 0)
                                    .count()
                    >= Math.max(body.size(), 1);
            if (common
                    && candidate == '\t'
                    && body.stream().allMatch(line -> line.contains(",\t") || line.contains("\t,"))) {
                continue;
            }
            if (common && candidate == '\t' && isAlignedByBlanks(body)) {
                return ' ';
            }
            if (common
                    && candidate == ','
                    && (Objects.equals(dialect.decimal(), ',')
                            || body.stream().allMatch(Delimiters::isSpacedWithDecimalCommas))
                    && !head.contains("\",")) {
                return ' ';
            }
            if (common) {
                return candidate;
            }
        }
        return body.stream().anyMatch(line -> line.strip().contains(" ")) ? ' ' : ';';
    }

    /** Numbers with a space between them show that tabs are only some of the blanks. */
    private static boolean isAlignedByBlanks(List<String> body) {
        Pattern pair = Pattern.compile("(^|\\t) *[-+.\\d]++ ++[-+.\\d]++( |\\t|$)");
        return body.stream().allMatch(line -> pair.matcher(line).find());
    }

    private static boolean isSpacedWithDecimalCommas(String line) {
        String[] cells = line.strip().split("\\s+", -1);
        return cells.length > 1
                && Arrays.stream(cells)
                        .allMatch(cell -> SPACED_DECIMAL_COMMAS.matcher(cell).matches());
    }

    private static boolean isMarked(String line) {
        return line.strip().startsWith("#") || line.strip().startsWith("%");
    }
}
