package io.resolvent.kernel.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape. */
final class Lanes {
    /** The property lets tests run other machines' widths. */
    private static final int BITS = Integer.getInteger("resolvent.vectorBits", 0);

    static final VectorSpecies<Double> SPECIES =
            BITS == 0 ? DoubleVector.SPECIES_PREFERRED : VectorSpecies.of(double.class, VectorShape.forBitSize(BITS));
    static final int COUNT = SPECIES.length();

    private Lanes() {}
}
