package io.resolvent.bench.study;

import java.util.List;

/** Where a pair's parameters come from. */
public enum Tier {
    PAPER("paper's parameters"),
    PROVED("tuned and proved"),
    FREE("tuned and free"),
    AUTO("self-tuning"),
    GIVEN("your parameters");

    /** Those that the suite can supply itself. */
    public static final List<Tier> SOURCES = List.of(PAPER, PROVED, FREE, AUTO);

    private final String label;

    Tier(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
