package io.resolvent.bench.data;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Pattern;

/** Parses decimal numbers, with Fortran exponents and either decimal mark. Anything else is NaN. */
final class Numbers {
    /** Both marks are accepted. */
    static final char EITHER = '*';
    /** The first mark seen becomes the only one. */
    static final char FIRST_SEEN = '?';

    private static final Pattern MISSING =
            Pattern.compile("(?i)|na|n/a|null|none|\\?|-|\\.|#(n/a|div/0!|value!|ref!|num!|name\\?|null!)");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");
    private static final Pattern NUMBER_LIKE = Pattern.compile("[-+]?[\\d.,]*\\d[\\d.,]*([eEdD][-+]?\\d+)?");
    private static final int LONGEST = 1100;

    private final char[] plain = new char[LONGEST + 1];
    private char mark;
    /** Whether to try the library first, which pays until a cell makes it throw. */
    private boolean hopeful;

    Numbers(char mark) {
        this.mark = mark;
        this.hopeful = mark == '.';
    }

    double parse(char[] text, int from, int to) {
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
        return parseCarefully(text, from, to);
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
        if (seen != 0 && seen != mark && mark != EITHER && mark != FIRST_SEEN) {
            return Double.NaN;
        }
        try {
            double value = ordinary
                    ? JavaDoubleParser.parseDouble(text, from, to - from)
                    : parseUnusual(text, from, to, seen != 0);
            mark = mark == FIRST_SEEN && seen != 0 ? seen : mark;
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
    static boolean isPlaceholder(String text) {
        return MISSING.matcher(text).matches() || NOT_FINITE.matcher(text).matches();
    }

    static String whyNot(String text) {
        String shown = InputException.quote(text);
        if (MISSING.matcher(text).matches()) {
            return "missing value" + (text.isEmpty() ? "" : " " + shown);
        }
        if (NOT_FINITE.matcher(text).matches()) {
            return shown + " is not a finite number";
        }
        if (text.length() < LONGEST && NUMBER_LIKE.matcher(text).matches()) {
            return shown + " is out of range, or mixes decimal points and commas (see --decimal)";
        }
        return "text " + shown + " where a number is expected";
    }
}
