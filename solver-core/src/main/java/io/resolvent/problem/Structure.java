package io.resolvent.problem;

/** What a problem knows about its forward operator F, beyond its being monotone and L-Lipschitz. */
public enum Structure {
    /** Nothing more: forward-backward methods run, unproved. */
    UNKNOWN,
    /** F turns some direction by a right angle, so forward-backward methods are refused. */
    NOT_COCOERCIVE,
    /** F is 1/L-cocoercive. */
    COCOERCIVE,
    /** F is the gradient of a convex function, and so 1/L-cocoercive too. */
    GRADIENT;

    /** Tells whether F is known to be 1/L-cocoercive. */
    public boolean isCocoercive() {
        return this == COCOERCIVE || this == GRADIENT;
    }
}
