package io.resolvent.bench.data.values;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.resolvent.bench.support.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses decimal numbers, with Fortran exponents and either decimal mark. Anything else is NaN. */
public final class Numbers {
    /** From this size on, a spreadsheet or a column of doubles has too few digits for a whole number. */
    public static final double LEAST_ROUNDED = 1e15;

    /** Both marks are accepted. */
    public static final char EITHER = '*';
    /** Only whole numbers are accepted. */
    public static final char NEITHER = '!';

    /** These can only group thousands, so they need no settling. */
    public static final String BLANK_GROUPS = " '\u00a0\u202f\u2019";

    private static final Pattern MISSING =
            Pattern.compile("(?i)|na|n/a|null|none|\\?|-|\\.|#(n/a|div/0!|value!|ref!|num!|name\\?|null!)");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+\u2212]?(nan|inf|infinity|\u221e)");
    private static final Pattern NUMBER_LIKE = Pattern.compile("[-+]?[\\d.,]*\\d[\\d.,]*([eEdD][-+]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}(\\D)\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d+)?");
    /** What a workbook's reader puts for a formula that has no value. */
    public static final String UNCALCULATED = "#UNCALCULATED";

    private static final int LONGEST = 1100;

    private final char[] plain = new char[LONGEST + 1];
    private final char mark;
    private final String groups;
    private boolean metGroups;
    /** Whether to try the library first, which pays until a cell makes it throw. */
    private boolean hopeful;

    public Numbers(char mark) {
        this(mark, "");
    }

    /** The groups are the characters that may part thousands. */
    public Numbers(char mark, String groups) {
        this.mark = mark;
        this.groups = groups;
        this.hopeful = mark == '.';
    }

    public double parse(char[] text, int from, int to) {
        if (from == to || to - from > LONGEST) {
            return Double.NaN;
        }
        // Of what the library reads beyond decimals, only hexadecimal ends in a digit.
        if (hopeful && to - from > 2 && text[to - 1] <= '9' && text[from + 1] <= '9' && text[from + 2] <= '9') {
            try {
                return finiteOrNaN(JavaDoubleParser.parseDouble(text, from, to - from));
            } catch (NumberFormatException e) {
                hopeful = false;
            }
        }
        double value = parseCarefully(text, from, to);
        return Double.isNaN(value) && !groups.isEmpty() && Character.isDigit(text[to - 1])
                ? parseGrouped(new String(text, from, to - from))
                : value;
    }

    public double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    private double parseGrouped(String text) {
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches() || !groups.contains(grouped.group(1))) {
            return Double.NaN;
        }
        metGroups = true;
        char[] digits = text.replace(grouped.group(1), "").toCharArray();
        return parseCarefully(digits, 0, digits.length);
    }

    public boolean hasMetGroups() {
        return metGroups;
    }

    private static double finiteOrNaN(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private double parseCarefully(char[] text, int from, int to) {
        boolean ordinary = true;
        char seen = 0;
        for (int i = from; i < to; i++) {
            char c = text[i];
            if (c >= '0' && c <= '9') {
                continue;
            }
            if (c == '.' || c == ',') {
                seen = c;
                ordinary &= c == '.';
            } else if (c == 'd' || c == 'D' || c == '\u2212') {
                ordinary = false;
            } else if (c == '-' || c == '+') {
                ordinary &= i == from || text[i - 1] > '9';
            } else if (c != 'e' && c != 'E') {
                return Double.NaN;
            }
        }
        if (seen != 0 && seen != mark && mark != EITHER) {
            return Double.NaN;
        }
        try {
            double value = ordinary
                    ? JavaDoubleParser.parseDouble(text, from, to - from)
                    : parseUnusual(text, from, to, seen != 0);

            return finiteOrNaN(value);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private double parseUnusual(char[] text, int from, int to, boolean hasMark) {
        int length = 0;
        for (int i = from; i < to; i++) {
            char c = text[i];
            // Fortran drops the letter from a three-digit exponent: 1.5-300.
            if ((c == '-' || c == '+') && hasMark && i == to - 4 && i > from && Character.isDigit(text[i - 1])) {
                plain[length++] = 'e';
            }
            plain[length++] = c == ',' ? '.' : c == 'd' || c == 'D' ? 'e' : c == '\u2212' ? '-' : c;
        }
        return JavaDoubleParser.parseDouble(plain, 0, length);
    }

    /** Whether the text stands for a value, though not one that can be used. */
    public static boolean isPlaceholder(String text) {
        return MISSING.matcher(text).matches() || NOT_FINITE.matcher(text).matches() || text.equals(UNCALCULATED);
    }

    /** The infinity that a text spells, or NaN. */
    public static double infinity(String text) {
        if (!text.matches("(?i)[-+\u2212]?(inf|infinity|\u221e)")) {
            return Double.NaN;
        }
        return text.matches("[-\u2212].*") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    public static boolean isMissing(String text) {
        return MISSING.matcher(text).matches() || text.equalsIgnoreCase("nan");
    }

    public static String whyNot(String text) {
        String shown = InputException.quote(text);
        if (text.equals(UNCALCULATED)) {
            return "a formula that was never calculated; open the workbook in a spreadsheet, recalculate it and save it";
        }
        if (MISSING.matcher(text).matches()) {
            return "missing value" + (text.isEmpty() ? "" : " " + shown);
        }
        if (NOT_FINITE.matcher(text).matches()) {
            return shown + " is not a finite number";
        }
        if (text.length() < LONGEST && NUMBER_LIKE.matcher(text).matches()) {
            return shown + " is out of range, or mixes decimal points and commas (see --decimal and --thousands)";
        }
        return "text " + shown + " where a number is expected";
    }
}
