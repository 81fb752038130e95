package io.resolvent.bench.study.run;

/** Time that may be spent from now on. It may be infinite. */
record Budget(long began, double seconds) {
    Budget(double seconds) {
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
    Budget share(double fraction) {
        return new Budget(fraction * left());
    }
}
