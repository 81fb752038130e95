package io.resolvent.bench.formula.syntax;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Splits a formula into numbers, names and signs. What was pasted from a paper becomes what could have been typed. */
public final class Lexer {
    static final String END = "the end of the line";

    /** No formula needs more, and with these limits no recursion over one can overflow the stack. */
    private static final int MOST_LINES = 200;

    private static final int MOST_TOKENS = 500;

    private static final String RAISED = "[⁰¹²³⁴-⁹⁺⁻ᵏ]+";
    /** In 2.*x the point belongs to the sign. A raised or lowered letter is no part of a name. */
    private static final Pattern TOKEN = Pattern.compile(
            "[#%].*|(\\d+(\\.(?![*/^])\\d*)?|\\.\\d+)([eE][-+]?\\d+)?|[\\p{L}_&&\\P{Lm}][\\p{L}\\d_₀-₉&&\\P{Lm}]*|"
                    + RAISED + "|[<>=!~:]=|\\.[*/^]|[^\\s\\p{Z}]");

    /** Two words in a row cannot be the second operand of a remainder. */
    private static final Pattern PROSE = Pattern.compile("%+\\s*(\\p{L}+,?\\s+(?!(then|else|and|or|by)\\b)\\p{L}.*)?");

    /** What a PDF makes of 10⁻⁶. */
    private static final Pattern FLATTENED_POWER = Pattern.compile("(?<![\\w.])10[−–](\\d+)");

    private static final Map<String, String> SIGNS = Map.ofEntries(
            entry("−", "-"),
            entry("–", "-"),
            entry("⋅", "·"),
            entry("×", "·"),
            entry("∗", "*"),
            entry("≤", "<="),
            entry("⩽", "<="),
            entry("≥", ">="),
            entry("⩾", ">="),
            entry("≠", "!="),
            entry("~=", "!="),
            entry(":=", "="),
            entry("≔", "="),
            entry("′", "'"),
            entry("’", "'"),
            entry("ᵀ", "'"),
            entry("∞", "inf"),
            entry("∥", "‖"));

    /** A sign leans if a blank comes before it and none after, as the second entry's does in MATLAB's [2 -1]. */
    record Token(String text, Place place, boolean leans) {}

    private Lexer() {}

    /** An expression of one line in ASCII, with * for each product of numbers. */
    public static String typed(String text) {
        return tokens(text, Place::of).stream()
                .map(Token::text)
                .filter(word -> !word.equals(END))
                .map(word -> word.replaceFirst("^\\.(?=[*/^])", "").replace('·', '*'))
                .collect(Collectors.joining());
    }

    /** Each line ends in {@link #END}, unless a bracket is open or it ends in an operator. The locator gives the place at which a line begins. */
    static List<Token> tokens(String text, Function<String, Place> locator) {
        List<Token> tokens = new ArrayList<>();
        int depth = 0;
        int began = 0;
        int lines = 0;
        Place last = Place.of("");
        for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
            Place place = locator.apply(line);
            last = place.at(line.stripTrailing().length());
            if (++lines > MOST_LINES) {
                throw place.fault("a formula may have " + MOST_LINES + " lines at most");
            }
            for (Matcher found = TOKEN.matcher(line); found.find() && !isComment(line, found, place); ) {
                Place at = place.at(found.start());
                refuseFlattenedPower(line, found.start(), at);
                for (String word : words(found.group())) {
                    depth += "([{⟨".contains(word) ? 1 : ")]}⟩".contains(word) ? -1 : 0;
                    tokens.add(new Token(word, at, isBlank(line, found.start() - 1) && !isBlank(line, found.end())));
                }
                if (tokens.size() - began > MOST_TOKENS) {
                    throw at.fault("a line may have " + MOST_TOKENS + " parts at most");
                }
            }
            if (depth <= 0
                    && tokens.size() > began
                    && !tokens.get(tokens.size() - 1).text.matches("\\.?[-+*·/^,]|and|or|then|else")) {
                tokens.add(new Token(END, last, false));
                began = tokens.size();
            }
        }
        tokens.add(new Token(END, last, false));
        return tokens;
    }

    private static boolean isBlank(String line, int at) {
        return at < 0
                || at >= line.length()
                || Character.isWhitespace(line.charAt(at))
                || Character.isSpaceChar(line.charAt(at));
    }

    /** A % is MATLAB's comment and others' remainder, so it is refused where it could be either. */
    private static boolean isComment(String line, Matcher found, Place place) {
        if (found.group().startsWith("%")) {
            String before = line.substring(0, found.start()).strip();
            if (!before.isEmpty()
                    && !before.endsWith(";")
                    && !PROSE.matcher(found.group()).matches()) {
                throw place.at(found.start())
                        .fault("this % could be a remainder, which is mod(a, b), or a comment, which begins with #");
            }
        }
        return found.group().matches("[#%].*");
    }

    private static void refuseFlattenedPower(String line, int at, Place place) {
        Matcher power = FLATTENED_POWER.matcher(line).region(at, line.length()).useTransparentBounds(true);
        if (power.lookingAt()) {
            throw place.fault("this may be a power that lost its height when it was pasted; write 1e-" + power.group(1)
                    + ", or put blanks around a minus");
        }
    }

    /** A raised run, as in x⁻², is a power. */
    private static List<String> words(String found) {
        if (!found.matches(RAISED)) {
            String word = SIGNS.getOrDefault(found, found);
            return List.of(Character.isLetter(word.codePointAt(0)) ? Letters.spelt(word) : word);
        }
        List<String> words = new ArrayList<>(List.of("^", "("));
        TOKEN.matcher(Normalizer.normalize(found, Normalizer.Form.NFKC))
                .results()
                .forEach(part -> words.addAll(words(part.group())));
        words.add(")");
        return words;
    }
}
