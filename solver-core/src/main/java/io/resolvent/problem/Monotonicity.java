package io.resolvent.problem;

/** How far a problem's F is monotone. It decides which settings are labelled proved, and no method is refused for it. */
public enum Monotonicity {
    /** ⟨F(x) − F(y), x − y⟩ ≥ 0. */
    MONOTONE,
    /** On the set of a variational inequality, ⟨F(y), x − y⟩ ≥ 0 implies ⟨F(x), x − y⟩ ≥ 0. */
    PSEUDO_MONOTONE,
    /** Neither holds, or neither is known to. */
    NONE
}
