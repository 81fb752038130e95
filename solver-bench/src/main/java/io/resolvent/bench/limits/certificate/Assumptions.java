package io.resolvent.bench.limits.certificate;

/** The class of problems that a proof is for. F and A are defined on the whole space, and L = 1. */
public record Assumptions(Forward f, boolean subdifferential) {
    public enum Forward {
        LIPSCHITZ("F is monotone and L-Lipschitz"),
        COCOERCIVE("F is 1/L-cocoercive"),
        ZERO("F is zero");

        final String words;

        Forward(String words) {
            this.words = words;
        }
    }

    @Override
    public String toString() {
        return f.words + " and A is "
                + (subdifferential ? "the subdifferential of a convex function" : "maximal monotone");
    }

    /** In words, for a method that takes only the problems of the class that have a set. */
    public String onASet() {
        return f.words + " and A is the normal cone of a closed convex set";
    }
}
