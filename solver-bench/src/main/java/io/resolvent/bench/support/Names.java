package io.resolvent.bench.support;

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

    /** Whether the JVM met bytes in a name that the locale has no letter for, and so no longer knows the name. */
    public static boolean isUnspellable(String name) {
        return name.indexOf('\ufffd') >= 0;
    }

    public static String unspellable(String name) {
        String encoding = System.getProperty("sun.jnu.encoding", "");
        return "the locale's encoding, " + encoding + ", cannot spell the name '" + name.replace('\ufffd', '?') + "'; "
                + (encoding.equals("UTF-8") ? "rename it in UTF-8" : "set a UTF-8 locale, such as LC_ALL=C.UTF-8");
    }
}
