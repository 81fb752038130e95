package io.resolvent.bench.limits;

import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.internal.WrongInput;

/** A setting is sound, but the theorem behind {@code prove} cannot speak of it. */
final class NotCovered extends WrongInput {
    private static final long serialVersionUID = 1L;

    NotCovered(String reason) {
        super(reason);
    }

    NotCovered(Node at, String reason) {
        super(at.place() + ": prove does not cover this: " + reason);
    }

    static void unless(boolean isCovered, String reason) {
        if (!isCovered) {
            throw new NotCovered(reason);
        }
    }
}
