package io.resolvent.kernel.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape, and sums across it. */
final class Lanes {
    /** The property lets tests run other machines' widths. */
    private static final int BITS = Integer.getInteger("resolvent.vectorBits", 0);

    static final VectorSpecies<Double> SPECIES =
            BITS == 0 ? DoubleVector.SPECIES_PREFERRED : VectorSpecies.of(double.class, VectorShape.forBitSize(BITS));
    static final int COUNT = SPECIES.length();

    private Lanes() {}

    /** Unlike reduceLanes(ADD), adds in the same order before and after the JIT compiles it. */
    static double sum(DoubleVector v) {
        double sum = v.lane(0);
        if (COUNT >= 2) {
            sum += v.lane(1);
        }
        if (COUNT >= 4) {
            sum += v.lane(2) + v.lane(3);
        }
        if (COUNT >= 8) {
            sum += (v.lane(4) + v.lane(5)) + (v.lane(6) + v.lane(7));
        }
        for (int lane = 8; lane < COUNT; lane++) {
            sum += v.lane(lane);
        }
        return sum;
    }
}
