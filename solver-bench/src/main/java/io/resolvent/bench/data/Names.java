package io.resolvent.bench.data;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Messages for names that the user got wrong. */
public final class Names {
    private Names() {}

    public static String unknown(String what, String name, Collection<String> known) {
        String wanted = name.toLowerCase(Locale.ROOT);
        return "unknown " + what + " " + InputException.quote(name)
                + known.stream()
                        .min(Comparator.comparing(other ->
                                LevenshteinDistance.getDefaultInstance().apply(wanted, other.toLowerCase(Locale.ROOT))))
                        .map(nearest -> "; did you mean " + InputException.quote(nearest) + "?")
                        .orElse("; there are none");
    }
}
