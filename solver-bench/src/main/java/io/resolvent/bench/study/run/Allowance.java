package io.resolvent.bench.study.run;

/** Time that may be spent from now on. It may be infinite. */
record Allowance(long began, double seconds) {
    Allowance(double seconds) {
        this(System.nanoTime(), seconds);
    }

    boolean isLimited() {
        return Double.isFinite(seconds);
    }

    double spent() {
        return (System.nanoTime() - began) / 1e9;
    }

    double left() {
        return Math.max(seconds - spent(), 0);
    }

    /** A share of what is left. */
    Allowance share(double fraction) {
        return new Allowance(fraction * left());
    }
}
