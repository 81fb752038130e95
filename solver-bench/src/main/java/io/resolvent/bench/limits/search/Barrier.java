package io.resolvent.bench.limits.search;

import io.resolvent.bench.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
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

    /** The symmetric matrix constant·I + Σ yᵢ·slopes[i], where the last unknown is t. */
    private record Block(int order, double constant, double[][][] slopes) {
        static Block of(double constant, List<RealMatrix> slopes) {
            return new Block(
                    slopes.get(0).getRowDimension(),
                    constant,
                    slopes.stream().map(RealMatrix::getData).toArray(double[][][]::new));
        }

        /** The inverse of its Cholesky factor. */
        double[][] inverseRootAt(RealVector y) {
            double[][] at = new double[order][order];
            for (int a = 0; a < order; a++) {
                at[a][a] = constant;
                for (int i = 0; i < slopes.length; i++) {
                    Vectors.mix(1, at[a], y.getEntry(i), slopes[i][a], at[a]);
                }
            }
            RealMatrix lower = new CholeskyDecomposition(new Array2DRowRealMatrix(at, false), 1, 0).getL();
            double[][] inverse = new double[order][order];
            for (int a = 0; a < order; a++) {
                inverse[a][a] = 1;
                for (int b = 0; b < a; b++) {
                    Vectors.mix(1, inverse[a], -lower.getEntry(a, b), inverse[b], inverse[a]);
                }
                Vectors.scale(1 / lower.getEntry(a, a), inverse[a], inverse[a]);
            }
            return inverse;
        }
    }

    private Barrier() {}

    /** Takes, for each block of B, its matrix for each unknown. */
    static Optional<double[]> interiorPoint(List<List<RealMatrix>> parts) {
        int t = parts.get(0).size();
        List<Block> blocks = new ArrayList<>();
        double[] traces = new double[t + 1];
        for (List<RealMatrix> part : parts) {
            List<RealMatrix> slopes = new ArrayList<>(part);
            slopes.add(MatrixUtils.createRealIdentityMatrix(part.get(0).getRowDimension())
                    .scalarMultiply(-1));
            blocks.add(Block.of(0, slopes));
            for (int i = 0; i < t; i++) {
                traces[i] += part.get(i).getTrace();
            }
        }
        blocks.add(Block.of(
                1, Arrays.stream(traces).mapToObj(trace -> scalar(-trace)).toList()));
        int order = blocks.stream().mapToInt(Block::order).sum();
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
                if (!Double.isFinite(length)) {
                    return Optional.empty();
                }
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
        int entries = blocks.stream()
                .mapToInt(block -> block.order * (block.order + 1) / 2)
                .sum();
        double[][] columns = new double[y.getDimension()][entries];
        int first = 0;
        for (Block block : blocks) {
            double[][] root = block.inverseRootAt(y);
            for (int i = 0; i < columns.length; i++) {
                gradient.addToEntry(i, whiten(root, block.slopes[i], columns[i], first));
            }
            first += block.order * (block.order + 1) / 2;
        }
        return triangle(columns);
    }

    /** Lists the lower triangle of root·slope·rootᵀ, weighted so that dot products are those of the matrices. Returns its trace. */
    private static double whiten(double[][] root, double[][] slope, double[] out, int first) {
        double trace = 0;
        double[] product = new double[root.length];
        int at = first;
        for (int a = 0; a < root.length; a++) {
            for (int c = 0; c < root.length; c++) {
                product[c] = Vectors.dot(root[a], slope[c]);
            }
            for (int b = 0; b <= a; b++) {
                out[at++] = (a == b ? 1 : Math.sqrt(2)) * Vectors.dot(product, root[b]);
            }
            trace += out[at - 1];
        }
        return trace;
    }

    /** The R of a QR factorisation, by modified Gram–Schmidt, which overwrites the columns. */
    private static RealMatrix triangle(double[][] columns) {
        double[][] r = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            r[i][i] = Vectors.norm(columns[i]);
            Vectors.scale(1 / r[i][i], columns[i], columns[i]);
            for (int j = i + 1; j < columns.length; j++) {
                r[i][j] = Vectors.dot(columns[i], columns[j]);
                Vectors.mix(1, columns[j], -r[i][j], columns[i], columns[j]);
            }
        }
        return new Array2DRowRealMatrix(r, false);
    }
}
