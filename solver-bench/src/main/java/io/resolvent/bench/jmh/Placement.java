package io.resolvent.bench.jmh;

import java.util.Random;

/** Moves arrays about, since their offset within a cache line or a page can change a kernel's time by a third. */
final class Placement {
    private static final Random OFFSETS = new Random(1);

    /** Holds the padding, so that its allocation is not optimised away. */
    static volatile double[] padding = new double[0];

    private Placement() {}

    static double[] move(double[] array) {
        // An array beyond every cache gains nothing, and its garbage would keep the collector busy in mid-measurement.
        if (array.length > 1 << 22) {
            return array;
        }
        padding = new double[OFFSETS.nextInt(512)];
        return array.clone();
    }
}
