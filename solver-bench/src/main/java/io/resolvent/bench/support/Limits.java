package io.resolvent.bench.support;

import java.nio.file.Path;
import java.util.Locale;

/** Refuses data that cannot fit, before allocating it. */
public final class Limits {
    static final long MOST_ENTRIES = Integer.MAX_VALUE - 16;

    private static final long HEAP = Runtime.getRuntime().maxMemory();

    private Limits() {}

    public static void require(Path file, double entries, double bytes) {

        if (entries > MOST_ENTRIES || bytes > HEAP) {
            throw new InputException(
                    file,
                    String.format(
                            Locale.ROOT,
                            "about %.3g entries need %.0f MiB of memory; the limits are %d entries and the heap of %d MiB (java -Xmx)",
                            entries,
                            bytes / (1 << 20),
                            MOST_ENTRIES,
                            HEAP >> 20));
        }
    }

    /** Triplets and their compressed copy, and the vectors that a solve needs. */
    public static void requireSparse(Path file, double rows, double columns, double entries) {
        require(file, Math.max(entries, Math.max(rows, columns)), 40 * entries + 100 * (rows + columns));
    }
}
