package io.resolvent.operator;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;
import io.resolvent.linear.Matrix;
import java.util.Arrays;

/** Ax = b, held as orthonormal rows with their offsets. */
record AffineSet(int dimension, double[][] basis, double[] offsets) implements ConvexSet {
    static AffineSet of(Matrix a, double[] b) {
        Check.length("b", Check.finite("b", b), a.rows());
        double[][] basis = new double[a.rows()][];
        double[] offsets = new double[a.rows()];
        int rank = 0;
        long work = 0;
        for (int i = 0; i < a.rows(); i++) {
            work = Deadline.checkAfter(work + 4L * rank * a.columns());
            double[] row = Polyhedron.row(a, i);
            double length = KERNELS.norm(row);
            double offset = b[i];
            double size = Math.abs(offset);
            // Gram–Schmidt twice over is orthogonal to rounding.
            for (int k = 0; k < 2 * rank; k++) {
                double along = KERNELS.dot(row, basis[k % rank]);
                KERNELS.addScaled(-along, basis[k % rank], row);
                offset -= along * offsets[k % rank];
                size += length * Math.abs(offsets[k % rank]);
            }
            double rest = KERNELS.norm(row);
            if (rest > 1e-12 * length) {
                KERNELS.scale(1 / rest, row, row);
                basis[rank] = row;
                offsets[rank++] = offset / rest;
            } else {
                Check.that(
                        Math.abs(offset) <= 1e-10 * size,
                        "the affine set is empty: row " + (i + 1) + " contradicts the others");
            }
        }
        return new AffineSet(a.columns(), Arrays.copyOf(basis, rank), offsets);
    }

    @Override
    public void project(double[] x, double[] out) {
        Check.length("x", x, dimension);
        System.arraycopy(x, 0, out, 0, dimension);
        for (int k = 0; k < basis.length; k++) {
            KERNELS.addScaled(offsets[k] - KERNELS.dot(basis[k], out), basis[k], out);
        }
    }
}
