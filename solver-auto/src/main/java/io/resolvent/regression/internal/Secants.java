package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The latest steps over a growing list of columns, each with the change of the gradient along it. */
final class Secants {
    /** The usual memory of limited-memory BFGS. */
    private static final int DEPTH = 12;

    private record Secant(double[] step, double[] change) {}

    private final Deque<Secant> secants = new ArrayDeque<>();
    private double[] lastPoint = {};
    private double[] lastGradient = {};

    /** Takes over both arrays. */
    void add(double[] point, double[] gradient) {
        if (lastPoint.length > 0) {
            KERNELS.mix(1, Arrays.copyOf(point, lastPoint.length), -1, lastPoint, lastPoint);
            KERNELS.mix(1, Arrays.copyOf(gradient, lastPoint.length), -1, lastGradient, lastGradient);
            secants.addLast(new Secant(lastPoint, lastGradient));
        }
        if (secants.size() > DEPTH) {
            secants.removeFirst();
        }
        lastPoint = point;
        lastGradient = gradient;
    }

    /** Makes a matrix agree with each in turn by the formula of BFGS, which keeps it positive. */
    void correct(double[][] rows) {
        int size = lastPoint.length;
        for (Secant secant : secants) {
            int known = secant.step.length;
            double[] expected = new double[size];
            Arrays.setAll(expected, p -> KERNELS.dot(rows[p], 0, secant.step, 0, known));
            // Columns that joined later are taken to have changed as expected.
            double[] found = expected.clone();
            System.arraycopy(secant.change, 0, found, 0, known);
            double before = KERNELS.dot(expected, 0, secant.step, 0, known);
            double after = KERNELS.dot(found, 0, secant.step, 0, known);
            for (int p = 0; p < size && after > 1e-4 * before && before > 1e-4 * after; p++) {
                KERNELS.addScaled(found[p] / after, found, 0, rows[p], 0, size);
                KERNELS.addScaled(-expected[p] / before, expected, 0, rows[p], 0, size);
            }
        }
    }
}
