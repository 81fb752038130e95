package io.resolvent.bench.limits.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Finds y at which a block-diagonal B(y) = Σ yᵢBᵢ is positive definite. It maximises κt + log det(B − tI) + log(1 − trace B)
 * by damped Newton steps, for a growing κ.
 */
final class Barrier {
    /** A Newton step shorter than this, in the Hessian's norm, means that the maximum for this κ is near. */
    private static final double CENTRED = 0.3;

    private static final double GROWTH = 5;
    /** A smaller margin would be lost when y is rounded. */
    private static final double LEAST_MARGIN = 1e-11;
    /** Several times what a search needs, so that rounding cannot keep one going. */
    private static final int MOST_STEPS = 1000;

    /** The matrix constant + Σ yᵢ·slopes[i], where the last unknown is t. */
    private record Block(RealMatrix constant, List<RealMatrix> slopes) {}

    private Barrier() {}

    /** Takes, for each block of B, its matrix for each unknown. */
    static Optional<double[]> interiorPoint(List<List<RealMatrix>> parts) {
        int t = parts.get(0).size();
        List<Block> blocks = new ArrayList<>();
        for (List<RealMatrix> part : parts) {
            int order = part.get(0).getRowDimension();
            blocks.add(new Block(
                    MatrixUtils.createRealMatrix(order, order),
                    Stream.concat(
                                    part.stream(),
                                    Stream.of(MatrixUtils.createRealIdentityMatrix(order)
                                            .scalarMultiply(-1)))
                            .toList()));
        }
        blocks.add(new Block(
                scalar(1),
                IntStream.rangeClosed(0, t)
                        .mapToObj(i -> scalar(
                                i == t
                                        ? 0
                                        : -parts.stream()
                                                .mapToDouble(part -> part.get(i).getTrace())
                                                .sum()))
                        .toList()));
        int order = blocks.stream()
                .mapToInt(block -> block.constant.getRowDimension())
                .sum();
        RealVector y = new ArrayRealVector(t + 1);
        y.setEntry(t, -1);
        double kappa = order;
        try {
            for (int step = 0; step < MOST_STEPS && order / kappa > LEAST_MARGIN; step++) {
                RealVector gradient = new ArrayRealVector(t + 1);
                gradient.setEntry(t, kappa);
                RealMatrix r = hessianFactor(blocks, y, gradient);
                MatrixUtils.solveLowerTriangularSystem(r.transpose(), gradient);
                double length = gradient.getNorm();
                MatrixUtils.solveUpperTriangularSystem(r, gradient);
                y = y.add(gradient.mapDivide(1 + length));
                if (length < CENTRED && y.getEntry(t) > order / kappa) {
                    return Optional.of(y.getSubVector(0, t).toArray());
                }
                kappa *= length < CENTRED ? GROWTH : 1;
            }
            return Optional.empty();
        } catch (MathRuntimeException lostToRounding) {
            return Optional.empty();
        }
    }

    static RealMatrix scalar(double value) {
        return MatrixUtils.createColumnRealMatrix(new double[] {value});
    }

    /** Adds the logarithms' gradient, and returns the R whose RᵀR is their negated Hessian. Forming that itself would lose half the digits. */
    private static RealMatrix hessianFactor(List<Block> blocks, RealVector y, RealVector gradient) {
        int unknowns = y.getDimension();
        List<double[]> rows = new ArrayList<>();
        for (Block block : blocks) {
            RealMatrix at = block.constant;
            for (int i = 0; i < unknowns; i++) {
                at = at.add(block.slopes.get(i).scalarMultiply(y.getEntry(i)));
            }
            RealMatrix root = MatrixUtils.inverse(new CholeskyDecomposition(at, 1, 0).getL());
            List<RealMatrix> whitened = block.slopes.stream()
                    .map(slope -> root.multiply(slope).multiplyTransposed(root))
                    .toList();
            for (int i = 0; i < unknowns; i++) {
                gradient.addToEntry(i, whitened.get(i).getTrace());
            }
            for (int a = 0; a < at.getRowDimension(); a++) {
                for (int b = 0; b <= a; b++) {
                    double[] row = new double[unknowns];
                    for (int i = 0; i < unknowns; i++) {
                        row[i] = (a == b ? 1 : Math.sqrt(2)) * whitened.get(i).getEntry(a, b);
                    }
                    rows.add(row);
                }
            }
        }
        return new QRDecomposition(new Array2DRowRealMatrix(rows.toArray(double[][]::new), false))
                .getR()
                .getSubMatrix(0, unknowns - 1, 0, unknowns - 1);
    }
}
