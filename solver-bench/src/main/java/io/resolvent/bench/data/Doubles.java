package io.resolvent.bench.data;

import java.util.ArrayList;
import java.util.List;

/** A growing list of doubles in small chunks, so that reading needs at most twice the final array. */
final class Doubles {
    private static final int CHUNK = 1 << 13;

    private final List<double[]> full = new ArrayList<>();
    private double[] chunk = new double[CHUNK];
    private int used;

    void add(double value) {
        if (used == CHUNK) {
            full.add(chunk);
            chunk = new double[CHUNK];
            used = 0;
        }
        chunk[used++] = value;
    }

    long size() {
        return (long) full.size() * CHUNK + used;
    }

    double[] toArray() {
        double[] all = new double[Math.toIntExact(size())];
        for (int i = 0; i < full.size(); i++) {
            System.arraycopy(full.get(i), 0, all, i * CHUNK, CHUNK);
        }
        System.arraycopy(chunk, 0, all, all.length - used, used);
        return all;
    }
}
