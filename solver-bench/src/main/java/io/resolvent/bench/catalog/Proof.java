package io.resolvent.bench.catalog;

/** What shows that a setting converges on a problem. */
public enum Proof {
    NONE("no"),
    /** A published theorem covers it. */
    PAPER("by a paper"),
    /** A certificate of {@code prove} does, which was checked in exact arithmetic. */
    CERTIFICATE("by a certificate");

    public final String words;

    Proof(String words) {
        this.words = words;
    }

    public boolean exists() {
        return this != NONE;
    }
}
