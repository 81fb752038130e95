package io.resolvent.bench.results;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as JMH prints them: with a few decimals, or, if they would all be zeros, as a power of ten such as ≈ 10⁻⁴. */
final class Figures {
    private static final String RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final Pattern POWER = Pattern.compile("\\W{1,3} 10(?:⁻([" + RAISED_DIGITS + "]{1,2})|\\S+)");
    /** JMH prints a power from below 10⁻³ on. */
    private static final int FIRST_POWER = 3;

    private Figures() {}

    /** NaN if it is no number. */
    static double value(String figure) {
        Matcher power = POWER.matcher(figure);
        if (!power.matches()) {
            return figure.matches("\\W{1,3} 0") ? 0 : JmhFiles.number(figure);
        }
        return Math.pow(
                10,
                power.group(1) == null
                        ? -FIRST_POWER
                        : -power.group(1)
                                .chars()
                                .map(RAISED_DIGITS::indexOf)
                                .reduce(0, (sum, digit) -> 10 * sum + digit));
    }

    /** The true value lies within a factor of 1 plus this. A console without raised digits has lost even the power. */
    static double relativeRounding(String figure) {
        Matcher power = POWER.matcher(figure);
        if (power.matches()) {
            return power.group(1) == null ? 1e9 : Math.sqrt(10) - 1;
        }
        String digits = figure.replaceAll("[.,]", "");
        return digits.matches("0*[1-9]\\d*") && figure.matches("\\d+[.,]\\d{3,}")
                ? 0.5 / (Double.parseDouble(digits) - 0.5)
                : 0;
    }
}
