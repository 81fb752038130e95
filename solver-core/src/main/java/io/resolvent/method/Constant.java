package io.resolvent.method;

import java.util.Arrays;
import java.util.List;

record Constant(double value) implements Sequence {
    static final Sequence ZERO = new Constant(0);

    @Override
    public double at(int k) {
        return value;
    }

    /** The constant value, or NaN, which fails every inequality of a theorem. */
    static double of(Sequence sequence) {
        return sequence instanceof Constant constant ? constant.value : Double.NaN;
    }

    static List<Sequence> all(double... values) {
        return Arrays.stream(values).mapToObj(Sequence::constant).toList();
    }

    static boolean allZero(List<Sequence> sequences) {
        return sequences.stream().allMatch(sequence -> of(sequence) == 0);
    }
}
