package io.resolvent.bench.support;

import java.time.Duration;

/** The fixed times for which code is warmed and sampled, and a silent plug-in is given. Tests shorten them all. */
public final class Waits {
    private static final double SHARE = Double.parseDouble(System.getProperty("resolvent.waitShare", "1"));

    private Waits() {}

    public static Duration of(double seconds) {
        return Duration.ofNanos((long) (1e9 * seconds(seconds)));
    }

    public static double seconds(double usual) {
        return SHARE * usual;
    }
}
