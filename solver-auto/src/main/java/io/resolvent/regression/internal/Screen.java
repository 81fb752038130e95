package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.kernel.internal.Active.MATRIX_KERNELS;

import io.resolvent.linear.internal.Cholesky;
import java.util.Arrays;

/**
 * Products that read few columns. A new dual vector is nearly a combination of the last few whose products were taken in
 * full, and Cauchy–Schwarz bounds what the remainder adds to each product. Where that proves a zero coefficient's pull to
 * be below its penalty, the estimate stands in for the product, which changes no duality gap.
 */
final class Screen extends Passes {
    /** The dual vectors kept: as many as the kernel combines in one pass. */
    private static final int DEPTH = 4;
    /** The share of a pass that may go to columns outside the support, before a whole one is the better buy. */
    private static final double SHARE = 0.125;

    private final Design design;
    private final Columns columns;
    private final double pass;
    private final double[][] duals = new double[DEPTH][0];
    /** Their products, one after another. */
    private double[] products = {};

    private double meanNorm;

    private final Cholesky factor = new Cholesky(DEPTH);
    private final double[] weights = new double[DEPTH];
    private final double[] lengths = new double[DEPTH];
    private final double[] remainder;
    private final int[] list;
    private double[] x = {};
    private int support;
    private int passes;
    private Penalty penalty;
    private boolean screens;

    Screen(Design design, Columns columns, Penalty penalty) {
        super(design.scaled());
        this.design = design;
        this.columns = columns;
        this.penalty = penalty;
        pass = columns.pass();
        remainder = new double[design.rows()];
        list = new int[design.columns()];
    }

    void usePenalty(Penalty next, int solves) {
        penalty = next;
        // The estimates cost some thirty operations for each row and column. A lone solve has too few passes to gain.
        screens = (screens || solves > 1) && pass > 30.0 * (design.rows() + design.columns()) && next.l1() > 0;
    }

    @Override
    public void apply(double[] point, double[] out) {
        x = point;
        support = 0;
        for (int j = 0; j < x.length && (screens || columns.areCopies()); j++) {
            if (x[j] != 0) {
                list[support++] = j;
            }
        }
        if (!columns.areCopies() || !isNarrow()) {
            super.apply(x, out);
            return;
        }
        columns.load(list, support);
        Arrays.fill(out, 0);
        for (int k = 0; k < support; k++) {
            columns.addScaled(x[list[k]], list[k], out);
        }
    }

    private boolean isNarrow() {
        return support <= list.length / 2;
    }

    /** Follows {@link #apply} at the point that gave y. */
    @Override
    public void applyAdjoint(double[] y, double[] out) {
        if (!screens || passes == 0 || !isNarrow() || !estimate(y, out)) {
            super.applyAdjoint(y, out);
            remember(y, out);
        }
    }

    @Override
    public void leastSquaresGradient(double[] point, double[] b, double[] residual, double[] out) {
        if (!screens) {
            super.leastSquaresGradient(point, b, residual, out);
            return;
        }
        apply(point, residual);
        KERNELS.addScaled(-1, b, residual);
        applyAdjoint(residual, out);
    }

    private void remember(double[] y, double[] product) {
        if (!screens) {
            return;
        }
        int slot = passes++ % DEPTH;
        duals[slot] = duals[slot].length == 0 ? new double[y.length] : duals[slot];
        products = products.length == 0 ? new double[DEPTH * product.length] : products;
        double norm = KERNELS.norm(y);
        KERNELS.scale(norm > 0 ? 1 / norm : 0, y, duals[slot]);
        System.arraycopy(product, 0, products, slot * product.length, product.length);
        lengths[slot] = norm;
        factor.clear();
        for (int i = 0; i < Math.min(passes, DEPTH); i++) {
            for (int l = 0; l < i; l++) {
                weights[l] = KERNELS.dot(duals[i], duals[l]);
            }
            factor.append(weights, Math.max(factor.reduce(weights, 1 + 1e-11), 1e-11));
        }
    }

    private boolean estimate(double[] y, double[] out) {
        for (int i = 0; i < factor.size(); i++) {
            weights[i] = KERNELS.dot(duals[i], y);
        }
        factor.solve(weights);
        System.arraycopy(y, 0, remainder, 0, y.length);
        double rounding = 0;
        for (int i = 0; i < factor.size(); i++) {
            KERNELS.addScaled(-weights[i], duals[i], remainder);
            rounding += 1e-11 * Math.abs(weights[i]);
            weights[i] = lengths[i] > 0 ? weights[i] / lengths[i] : 0;
        }
        double radius = KERNELS.norm(remainder) + rounding;
        double[] norms = design.columnNorms();
        meanNorm = meanNorm > 0 ? meanNorm : KERNELS.sumAbs(norms) / norms.length;
        if (!(radius * meanNorm < penalty.l1())) {
            return false;
        }
        Arrays.fill(weights, factor.size(), DEPTH, 0);
        MATRIX_KERNELS.combineLines(products, weights, 0, out.length, out);
        int count = support;
        double work = 0;
        for (int j = 0; j < out.length; j++) {
            if (!(penalty.pull(out[j]) + radius * norms[j] < penalty.l1(j)) && x[j] == 0) {
                list[count++] = j;
                work += columns.cost(j);
                if (work > SHARE * pass) {
                    return false;
                }
            }
        }
        columns.load(list, count);
        for (int k = 0; k < count; k++) {
            out[list[k]] = columns.dot(list[k], y);
        }
        return true;
    }
}
