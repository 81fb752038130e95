package io.resolvent.operator;

/** Working space for an operator that learns its dimension from its first argument. */
final class Buffer {
    private double[] array = new double[0];

    double[] ofLength(int length) {
        if (array.length != length) {
            array = new double[length];
        }
        return array;
    }
}
