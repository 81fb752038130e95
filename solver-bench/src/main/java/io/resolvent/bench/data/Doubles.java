package io.resolvent.bench.data;

import java.util.ArrayList;
import java.util.List;

/** A growing list of doubles in small chunks, so that reading needs at most twice the final array. */
public final class Doubles {
    private static final int CHUNK = 1 << 13;

    private final List<double[]> full = new ArrayList<>();
    private double[] chunk = new double[CHUNK];
    private int used;

    public void add(double value) {
        if (used == CHUNK) {
            full.add(chunk);
            chunk = new double[CHUNK];
            used = 0;
        }
        chunk[used++] = value;
    }

    public long size() {
        return (long) full.size() * CHUNK + used;
    }

    public double[] toArray() {
        return join(List.of(this));
    }

    public static double[] join(List<Doubles> lists) {
        double[] all = new double
                [Math.toIntExact(lists.stream().mapToLong(Doubles::size).sum())];
        int at = 0;
        for (Doubles list : lists) {
            for (double[] part : list.full) {
                System.arraycopy(part, 0, all, at, CHUNK);
                at += CHUNK;
            }
            System.arraycopy(list.chunk, 0, all, at, list.used);
            at += list.used;
        }
        return all;
    }
}
