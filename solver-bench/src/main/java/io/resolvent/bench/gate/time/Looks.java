package io.resolvent.bench.gate.time;

import java.util.List;

/** The numbers of pairs at which the data are looked at. They are fixed beforehand, and each look is paid for in the rule. */
final class Looks {
    private static final List<Integer> PAIRS = List.of(3, 4, 6, 9, 14, 24, 40);

    static final int FIRST = PAIRS.get(0);
    static final int LAST = PAIRS.get(PAIRS.size() - 1);

    private Looks() {}

    static boolean at(int pairs) {
        return PAIRS.contains(pairs);
    }

    /** The part of the chances of error for the next look. Early looks get most, as few pairs make t's tails heavy. */
    static double share(int pairs) {
        int look = PAIRS.stream().filter(at -> at >= pairs).findFirst().orElse(LAST);
        return 1.0 / look / PAIRS.stream().mapToDouble(at -> 1.0 / at).sum();
    }
}
