package io.resolvent.solve;

import org.jspecify.annotations.Nullable;

/**
 * A solution as a result keeps it. Those of a path are many and mostly zeros, so they keep only their other entries.
 *
 * @param places of the values; null if they are the whole vector
 */
record PackedVector(int length, int @Nullable [] places, double[] values) {
    /** A path of shorter vectors takes a few megabytes, and packing them would only cost time. */
    private static final int LEAST_PACKED = 1 << 13;

    /** Takes over the array. */
    static PackedVector whole(double[] x) {
        return new PackedVector(x.length, null, x);
    }

    static PackedVector zeros(int length) {
        return new PackedVector(length, new int[0], new double[0]);
    }

    static PackedVector withoutZeros(double[] x) {
        if (x.length < LEAST_PACKED) {
            return whole(x);
        }
        int count = 0;
        for (double entry : x) {
            count += entry == 0 ? 0 : 1;
        }
        if (count > x.length / 2) {
            return whole(x);
        }
        int[] places = new int[count];
        double[] values = new double[count];
        for (int j = 0, k = 0; k < count; j++) {
            if (x[j] != 0) {
                places[k] = j;
                values[k++] = x[j];
            }
        }
        return new PackedVector(x.length, places, values);
    }

    double[] toArray() {
        return places == null ? values.clone() : readOnly();
    }

    /** May be the array that is kept. */
    double[] readOnly() {
        if (places == null) {
            return values;
        }
        double[] x = new double[length];
        for (int k = 0; k < places.length; k++) {
            x[places[k]] = values[k];
        }
        return x;
    }
}
