package io.resolvent.bench.data.container;

import io.resolvent.bench.support.InputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The sheet, array or member of a file that the user meant.
 *
 * @param rest what was named inside it in turn
 */
public record Member(int index, String rest) {
    private static final int MOST_LISTED = 20;

    /** By its name, that name in any case without its folder and .npy, or its number from 1. A lone one needs no naming. */
    public static Member choose(Source source, String kind, List<String> names) {
        String wanted = source.member;
        if (wanted.isEmpty() && names.size() == 1) {
            return new Member(0, "");
        }
        for (int end = wanted.length(); end > 0; end = wanted.lastIndexOf('#', end - 1)) {
            String name = wanted.substring(0, end);
            int[] alike = IntStream.range(0, names.size())
                    .filter(i -> names.get(i).replaceAll(".*/|\\.npy$", "").equalsIgnoreCase(name))
                    .toArray();
            int number = name.matches("\\d{1,6}") ? Integer.parseInt(name) - 1 : -1;
            int index = IntStream.of(
                            names.indexOf(name), names.indexOf(name + ".npy"), alike.length == 1 ? alike[0] : number)
                    .filter(i -> i >= 0)
                    .findFirst()
                    .orElse(-1);
            if (index >= 0 && index < names.size()) {
                return new Member(index, wanted.substring(Math.min(end + 1, wanted.length())));
            }
        }
        String listed = names.stream()
                        .limit(MOST_LISTED)
                        .map(name -> InputException.quote(name.replaceFirst("\\.npy$", "")))
                        .collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and more" : "");
        String fault =
                wanted.isEmpty() ? "it holds several" : "it has no " + InputException.quote(wanted) + " among its";
        String advice = fault + " " + kind + "s; name one as FILE#NAME: " + listed;
        throw new InputException(source.path, names.isEmpty() ? "it holds no " + kind + " with data" : advice);
    }
}
