package io.resolvent.bench.study;

/** Where a pair's parameters come from. */
public enum Tier {
    PAPER("paper's parameters"),
    PROVED("tuned and proved"),
    FREE("tuned and free"),
    AUTO("self-tuning");

    private final String label;

    Tier(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
