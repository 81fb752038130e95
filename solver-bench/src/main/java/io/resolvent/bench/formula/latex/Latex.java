package io.resolvent.bench.formula.latex;

import io.resolvent.bench.support.Require;
import java.util.regex.Pattern;

/** The LaTeX that a label may hold. A study may come from a stranger, so that is mathematics and fonts, and nothing that reads a file or defines a command. */
public final class Latex {
    private static final Pattern COMMAND = Pattern.compile("\\\\([a-zA-Z]+|.?)", Pattern.DOTALL);
    private static final Pattern HARMLESS = Pattern.compile(Typeset.GREEK
            + "|math(rm|bf|it|cal|sf|tt)|text(rm|bf|it|sc|sf|tt)|emph|mbox"
            + "|frac|sqrt|leq?|geq?|neq?|approx|equiv|sim|pm|times|cdot|infty|in|to|nabla|partial|sum|top|ast|star|dagger|prime|langle|rangle|left|right|min|max|log|exp|sin|cos"
            + "|hat|bar|tilde|ldots|quad|[cuvH]|[ ,;!&%#_{}|$'`\"^~=.-]");

    private Latex() {}

    public static void requireHarmless(String latex) {
        COMMAND.matcher(latex)
                .results()
                .forEach(found -> Require.that(
                        HARMLESS.matcher(found.group(1)).matches(),
                        "a label's LaTeX may hold mathematics and fonts, and not " + found.group()));
        String bare = COMMAND.matcher(latex).replaceAll(" ");
        int depth = 0;
        for (int i = 0; i < bare.length() && depth >= 0; i++) {
            depth += bare.charAt(i) == '{' ? 1 : bare.charAt(i) == '}' ? -1 : 0;
        }
        Require.that(
                depth == 0 && bare.chars().filter(sign -> sign == '$').count() % 2 == 0,
                "a label's LaTeX must close each { and each $");
        Require.that(
                latex.matches("[ -~]*") && !latex.contains("^^") && !bare.matches(".*[%#&].*"),
                "a label's LaTeX must be plain ASCII, with a backslash before %, # and &");
    }
}
