package io.resolvent.internal;

/** A method or a measure is sound, but the problem at hand lacks what it needs. */
public final class NotApplicable extends WrongInput {
    private static final long serialVersionUID = 1L;

    public NotApplicable(String reason) {
        super(reason);
    }

    public static void unless(boolean applies, String reason) {
        if (!applies) {
            throw new NotApplicable(reason);
        }
    }
}
