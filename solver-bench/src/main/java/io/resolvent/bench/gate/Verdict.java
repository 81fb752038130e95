package io.resolvent.bench.gate;

import java.util.Locale;

/** What the gate makes of one benchmark, from the best outcome to the worst. */
public enum Verdict {
    PASS,
    FASTER,
    NEW,
    NOT_RUN,
    UNDECIDED,
    REGRESSION,
    FAILED,
    VANISHED;

    public boolean blocks() {
        return this == REGRESSION || this == FAILED || this == VANISHED;
    }

    /** Whether the benchmark may or may not have become slower. */
    public boolean isOpen() {
        return this == UNDECIDED || this == NOT_RUN;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
