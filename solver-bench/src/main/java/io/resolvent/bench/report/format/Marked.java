package io.resolvent.bench.report.format;

import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text with LaTeX that the manuscript prints in its place. It travels as a string, between characters that no user's text can hold. */
public final class Marked {
    /** A new one in each run, so that no stored text can pass for marked. */
    private static final String SIGN = "\ue000" + UUID.randomUUID().toString().replace("-", "") + "\ue001";

    private static final Pattern WHOLE = Pattern.compile(SIGN + "(.*?)" + SIGN + "(.*?)" + SIGN, Pattern.DOTALL);

    private Marked() {}

    public static String of(String text, String latex) {
        return SIGN + text + SIGN + latex + SIGN;
    }

    public static String plain(String text) {
        return WHOLE.matcher(text).replaceAll(found -> Matcher.quoteReplacement(found.group(1)));
    }

    /** The LaTeX of the marked parts, with the others escaped. */
    static String latex(String text, UnaryOperator<String> escape) {
        StringBuilder tex = new StringBuilder();
        int end = 0;
        for (Matcher found = WHOLE.matcher(text); found.find(); end = found.end()) {
            tex.append(escape.apply(text.substring(end, found.start())))
                    .append('{')
                    .append(found.group(2))
                    .append('}');
        }
        return tex + escape.apply(text.substring(end));
    }
}
