package io.resolvent.bench.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Messages for names that the user got wrong. */
public final class Names {
    /** A shorter name lies within too many others to be taken for a part of one. */
    private static final int LEAST_PART = 4;

    private static final int MOST_LISTED = 12;

    private Names() {}

    /** Suggests a known name only if it is near. Otherwise it lists them, if they are few. */
    public static String unknown(String what, String name, Collection<String> known) {
        String unknown = "unknown " + what + " " + InputException.quote(name);
        int mostSlips = Math.min(name.length() / 2, 2 + name.length() / 8);
        Optional<String> nearest = known.stream()
                .filter(other ->
                        slips(name, other) <= mostSlips || (name.length() >= LEAST_PART && other.contains(name)))
                .min(Comparator.comparing(other -> slips(name, other)));
        if (nearest.isPresent()) {
            return unknown + "; did you mean " + InputException.quote(nearest.get()) + "?";
        }
        List<String> all = known.stream().distinct().toList();
        return all.size() > MOST_LISTED
                ? unknown
                : unknown + "; there are " + (all.isEmpty() ? "none" : String.join(", ", all));
    }

    /** The letters that must be changed, added or dropped, in any case. */
    public static int slips(String name, String other) {
        return LevenshteinDistance.getDefaultInstance()
                .apply(name.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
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
