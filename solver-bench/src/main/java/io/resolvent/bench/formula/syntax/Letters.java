package io.resolvent.bench.formula.syntax;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells a pasted name as it could have been typed. Letters that look different stay different. */
public final class Letters {
    private static final Pattern GREEK = Pattern.compile("GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?([A-Z]+)");
    /** The second forms ϵ, ϑ, ϰ, ϖ, ϱ, ς and ϕ, upright or slanted. */
    private static final Pattern SECOND_FORM = Pattern.compile("(GREEK|MATHEMATICAL ITALIC) .*(SYMBOL|FINAL SIGMA)");
    /** A paper's slanted letters are the plain ones. Its bold and script letters are not. */
    private static final Pattern PLAIN = Pattern.compile(
            "(MATHEMATICAL ITALIC|SUBSCRIPT|FULLWIDTH|LATIN SMALL LIGATURE) .*|MICRO SIGN|OHM SIGN|PLANCK CONSTANT");

    private Letters() {}

    /** So λ₁ is lambda1, and ϑ is vartheta. */
    public static String spelt(String name) {
        return name.codePoints().mapToObj(Letters::spelt).collect(Collectors.joining());
    }

    private static String spelt(int letter) {
        if (letter < 128 || letter == 'ℓ') {
            return letter == 'ℓ' ? "ell" : Character.toString(letter);
        }
        String title = Objects.toString(Character.getName(letter), "");
        boolean isSecondForm = SECOND_FORM.matcher(title).matches();
        String plain = Character.toString(letter);
        if (isSecondForm || PLAIN.matcher(title).matches()) {
            plain = Normalizer.normalize(plain, Normalizer.Form.NFKC);
        }
        Matcher greek = GREEK.matcher(Objects.toString(Character.getName(plain.codePointAt(0)), ""));
        if (!greek.matches()) {
            return plain;
        }
        String word = greek.group(2).replace("LAMDA", "LAMBDA").toLowerCase(Locale.ROOT);
        return (isSecondForm ? "var" : "")
                + (greek.group(1).equals("SMALL") ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1));
    }
}
