package io.resolvent.bench.study;

import java.util.List;

/** Where a pair's parameters come from. */
public enum ParameterSource {
    PAPER("paper's parameters"),
    PROVED("tuned and proved"),
    FREE("tuned and free"),
    AUTO("self-tuning"),
    GIVEN("your parameters");

    /** Those that the suite can supply itself. */
    public static final List<ParameterSource> SOURCES = List.of(PAPER, PROVED, FREE, AUTO);

    private final String label;

    ParameterSource(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
