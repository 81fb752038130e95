package io.resolvent.bench.formula.syntax;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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

    private static final Pattern TOKEN = Pattern.compile(
            "[#%].*|(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|[\\p{L}_][\\p{L}\\d_₀-₉]*|[<>=!~:]=|\\.[*/^]|[^\\s\\p{Z}]");
    private static final Map<String, String> SIGNS = Map.ofEntries(
            entry("−", "-"),
            entry("–", "-"),
            entry("·", "*"),
            entry("⋅", "*"),
            entry("×", "*"),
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
            entry("∞", "inf"),
            entry("∥", "‖"),
            entry(".*", "*"),
            entry("./", "/"),
            entry(".^", "^"),
            entry("√", "sqrt"));
    private static final Pattern GREEK = Pattern.compile("GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?([A-Z]+)");

    record Token(String text, Place place) {}

    private Lexer() {}

    /** A name with each Greek letter spelt out, so that λ₁ is lambda1. */
    public static String spelt(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .codePoints()
                .mapToObj(letter -> {
                    Matcher greek = GREEK.matcher(Objects.toString(Character.getName(letter), ""));
                    if (!greek.matches()) {
                        return Character.toString(letter);
                    }
                    String word = greek.group(2).replace("LAMDA", "LAMBDA").toLowerCase(Locale.ROOT);
                    return greek.group(1).equals("SMALL")
                            ? word
                            : Character.toUpperCase(word.charAt(0)) + word.substring(1);
                })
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
            for (Matcher found = TOKEN.matcher(line);
                    found.find() && !found.group().matches("[#%].*"); ) {
                String word = SIGNS.getOrDefault(found.group(), found.group());
                depth += "([{⟨".contains(word) ? 1 : ")]}⟩".contains(word) ? -1 : 0;
                tokens.add(new Token(
                        Character.isLetter(word.codePointAt(0)) ? spelt(word) : word, place.at(found.start())));
                if (tokens.size() - began > MOST_TOKENS) {
                    throw place.at(found.start()).fault("a line may have " + MOST_TOKENS + " parts at most");
                }
            }
            if (depth <= 0
                    && tokens.size() > began
                    && !tokens.get(tokens.size() - 1).text.matches("[-+*/^,]|and|or|then|else")) {
                tokens.add(new Token(END, last));
                began = tokens.size();
            }
        }
        tokens.add(new Token(END, last));
        return tokens;
    }
}
