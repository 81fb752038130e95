package io.resolvent.problem.internal;

/** Ends a solve from inside an iteration; the driver turns it into a status. */
public final class Breakdown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why the iteration cannot go on. */
    public enum Cause {
        NOT_FINITE,
        LINE_SEARCH
    }

    private final Cause reason;

    public Breakdown(Cause reason) {
        super(reason.name(), null, false, false);
        this.reason = reason;
    }

    public Cause reason() {
        return reason;
    }
}
