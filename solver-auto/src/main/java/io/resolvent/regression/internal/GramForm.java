package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A {@link Quadratic}'s smooth part through its Hessian, a weighted Gram matrix over some columns. Where the columns are long and
 * few, moving a coefficient then costs their number, not their length.
 */
final class GramForm implements Quadratic.Form {
    /** The matrix then takes about 3 MB, and stays in cache. */
    private static final int CAPACITY = 640;

    private final HessianRefresh refresh = new HessianRefresh();
    /** The roots of the weights that the products were taken under. */
    private double[] weighedBy = {};

    private boolean isCorrected;

    private final int[] members;
    /** Each column's place among the members, or −1. */
    private final int[] places;

    private final double[][] products;
    private final double[][] corrected;
    /** One of those two. */
    private double[][] rows;

    private Secants secants = new Secants();
    private final double[] stretch;
    private final double[] slopes;
    private int size;
    private double value;

    GramForm(int columns) {
        members = new int[Math.min(columns, CAPACITY)];
        places = new int[columns];
        Arrays.fill(places, -1);
        products = new double[members.length][0];
        corrected = products.clone();
        rows = products;
        stretch = new double[members.length];
        slopes = new double[members.length];
    }

    /** Whether a sweep over these columns would be several times cheaper through their products, and not trifling. */
    static boolean pays(int[] set, Columns columns) {
        return set.length <= CAPACITY && entries(set, columns) >= Math.max(1 << 14, 3.0 * set.length * set.length);
    }

    /** A correction loses the support's factor, so it pays where a new factor costs less than reading the columns. */
    private static boolean isWorthCorrecting(int[] set, Columns columns) {
        return Math.pow(set.length, 3) / 6 < entries(set, columns);
    }

    private static double entries(int[] set, Columns columns) {
        return Arrays.stream(set).mapToDouble(columns::entries).sum();
    }

    /**
     * Makes this the quadratic's form, at the loss's evaluation.
     *
     * @param latest the loss's roots of curvature
     * @param progress of the last step, which decides whether the products are taken anew
     */
    @SuppressWarnings("ReferenceEquality")
    void focus(Quadratic quadratic, int[] set, Workspace at, double[] latest, double progress) {
        ResidualForm rows = quadratic.residual;
        quadratic.revision += isCorrected ? 1 : 0;
        isCorrected = refresh.trustsSecants() && isWorthCorrecting(set, rows.plain);
        quadratic.reweigh(
                refresh.roots(rows.roots == weighedBy ? weighedBy : new double[0], latest, progress, isCorrected));
        if (rows.roots != weighedBy) {
            weighedBy = rows.roots;
            clear();
        }
        rows.measureAlong(set);
        extend(set, rows.plain, weighedBy, refresh.sampled(), rows::along);
        if (isCorrected) {
            quadratic.revision++;
            correct(KERNELS.dot(latest, latest) / KERNELS.dot(weighedBy, weighedBy), quadratic.x, at.gradient);
        }
        value = at.loss.value();
        for (int p = 0; p < size; p++) {
            slopes[p] = at.gradient[members[p]];
        }
        for (int j : set) {
            quadratic.curvature[j] = this.rows[places[j]][places[j]];
        }
        quadratic.form = this;
        quadratic.working = set;
    }

    private void clear() {
        secants = new Secants();
        for (; size > 0; size--) {
            places[members[size - 1]] = -1;
        }
    }

    /**
     * Adds those of the columns that it lacks, and drops any correction. Their components along the intercept must be known.
     *
     * @param exact the roots of which these are a sample, or none
     */
    private void extend(int[] set, Columns columns, double[] roots, double[] exact, IntToDoubleFunction along) {
        if (size + Arrays.stream(set).filter(j -> places[j] < 0).count() > members.length) {
            clear();
        }
        int from = size;
        for (int j : set) {
            if (places[j] < 0) {
                places[j] = size;
                products[size] = products[size].length == 0 ? new double[members.length] : products[size];
                members[size++] = j;
            }
        }
        double[][] added = columns.products(members, from, size, roots);
        double[] components = Arrays.stream(members, 0, size).mapToDouble(along).toArray();
        if (exact.length > 0) {
            columns.load(set, set.length);
        }
        for (int p = from; p < size; p++) {
            double sampled = added[p - from][p];
            double whole = exact.length == 0 ? sampled : columns.squaredNorm(members[p], exact);
            // A sample misjudges a column that lives in a few rows, so such a one is brought to its true length.
            boolean fair = sampled <= 1.5 * whole && whole <= 1.5 * sampled;
            stretch[p] = fair || sampled == 0 ? 1 : Math.sqrt(whole / sampled);
            for (int q = 0; q <= p; q++) {
                products[p][q] = (added[p - from][q] - components[p] * components[q]) * stretch[p] * stretch[q];
                products[q][p] = products[p][q];
            }

            products[p][p] = sampled == 0 ? whole : Math.max(products[p][p], ResidualForm.LEAST_CURVATURE * whole);
        }
        rows = products;
    }

    /** Scales the products, and corrects them by how the gradient has changed since they were taken. */
    private void correct(double scale, double[] x, double[] gradient) {
        secants.add(ofMembers(x), ofMembers(gradient));
        for (int p = 0; p < size; p++) {
            corrected[p] = corrected[p].length == 0 ? new double[members.length] : corrected[p];
            KERNELS.scale(scale, products[p], corrected[p]);
        }
        secants.correct(corrected);
        for (int p = 0; p < size; p++) {
            corrected[p][p] = Math.max(corrected[p][p], 1e-10 * scale * products[p][p]);
        }
        rows = corrected;
    }

    private double[] ofMembers(double[] all) {
        return Arrays.stream(members, 0, size).mapToDouble(j -> all[j]).toArray();
    }

    @Override
    public double[][] products(int[] list, int from, int to) {
        double[][] out = new double[to - from][to];
        for (int p = from; p < to; p++) {
            for (int q = 0; q < p; q++) {
                out[p - from][q] = rows[places[list[p]]][places[list[q]]];
            }
        }
        return out;
    }

    @Override
    public int entries(int j) {
        return size;
    }

    @Override
    public double residualNorm() {
        return Math.sqrt(2 * Math.abs(value));
    }

    @Override
    public double slope(int j) {
        return slopes[places[j]];
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public void move(int j, double change) {
        int p = places[j];
        value += change * (slopes[p] + change * rows[p][p] / 2);
        KERNELS.addScaled(change, rows[p], 0, slopes, 0, size);
    }
}
