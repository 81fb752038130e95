package io.resolvent.internal;

/** What the caller gave is wrong, and the message says why. Any other IllegalArgumentException is a fault in some code. */
public class WrongInput extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public WrongInput(String message) {
        super(message);
    }

    public WrongInput(String message, Throwable cause) {
        super(message, cause);
    }
}
