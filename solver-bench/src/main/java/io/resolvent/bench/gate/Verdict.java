package io.resolvent.bench.gate;

import java.util.Locale;

/** What the gate makes of one benchmark. */
public enum Verdict {
    PASS,
    FASTER,
    NEW,
    UNDECIDED,
    REGRESSION,
    FAILED,
    VANISHED;

    public boolean blocks() {
        return this == REGRESSION || this == FAILED || this == VANISHED;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
