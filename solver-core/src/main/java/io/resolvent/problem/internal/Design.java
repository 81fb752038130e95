package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.Lazy;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import java.util.Arrays;

/** The data of a regression, centred and scaled on first use and then shared by all its solves. */
public final class Design {
    private final Storage source;
    private final double[] target;
    private final boolean logistic;
    private final boolean intercept;
    private final boolean standardized;
    private final Lazy<Scaled> scaled;
    private final Lazy<Double> norm = new Lazy<>(() -> map().norm());
    private final Lazy<double[]> gradientAtZero = new Lazy<>(this::evaluateAtZero);
    private final Lazy<double[]> columnNorms = new Lazy<>(this::measureColumns);

    public Design(Storage source, double[] target, boolean logistic, boolean intercept, boolean standardized) {
        Check.length("the target", target, source.rows());
        this.source = source;
        this.target = target;
        this.logistic = logistic;
        this.intercept = intercept;
        this.standardized = standardized;
        this.scaled = new Lazy<>(() -> Scaled.of(source, intercept, standardized));
    }

    public Design withIntercept() {
        return new Design(source, target, logistic, true, standardized);
    }

    public Design standardized() {
        return new Design(source, target, logistic, intercept, true);
    }

    public boolean isLogistic() {
        return logistic;
    }

    public boolean hasIntercept() {
        return intercept;
    }

    public double[] target() {
        return target;
    }

    public Scaled scaled() {
        return scaled.get();
    }

    public Storage matrix() {
        return scaled().matrix();
    }

    /** Whether the intercept must still be projected out of the matrix's columns. */
    public boolean needsCentring() {
        return intercept && source instanceof Sparse;
    }

    /** The matrix with its columns centred, where there is an intercept. */
    public LinearMap map() {
        Storage matrix = matrix();
        if (!needsCentring()) {
            return LinearMap.of(matrix.rows(), matrix.columns(), matrix::apply, matrix::applyAdjoint);
        }
        double[] work = new double[matrix.rows()];
        return LinearMap.of(
                matrix.rows(),
                matrix.columns(),
                (x, out) -> {
                    matrix.apply(x, out);
                    centre(out, out);
                },
                (y, out) -> matrix.applyAdjoint(centre(y, work), out));
    }

    public double norm() {
        return norm.get();
    }

    public double[] columnNorms() {
        return columnNorms.get();
    }

    public double lambdaMax(boolean positive) {
        return new Penalty(0, 0, positive).strongestPull(gradientAtZero.get());
    }

    public Loss newLoss() {
        return logistic ? new LogisticLoss(this) : new SquaredLoss(this);
    }

    private double[] evaluateAtZero() {
        double[] gradient = new double[source.columns()];
        newLoss().evaluate(new double[gradient.length], gradient);
        return gradient;
    }

    private double[] measureColumns() {
        double[] norms = new double[source.columns()];
        if (matrix() instanceof Sparse s) {
            for (int j = 0; j < norms.length; j++) {
                norms[j] = KERNELS.dot(
                        s.values(), s.starts()[j], s.values(), s.starts()[j], s.starts()[j + 1] - s.starts()[j]);
            }
        } else if (matrix() instanceof Dense d) {
            double[] a = d.entries();
            for (int k = 0; k < a.length; k++) {
                norms[d.isRowMajor() ? k % norms.length : k / d.rows()] += a[k] * a[k];
            }
        }
        Arrays.setAll(norms, j -> Math.sqrt(norms[j]));
        return norms;
    }

    /** The mean, which is exact for a constant vector. */
    static double mean(double[] x, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i] - x[from];
        }
        return x[from] + sum / (to - from);
    }

    static double[] centre(double[] x, double[] out) {
        double mean = mean(x, 0, x.length);
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] - mean;
        }
        return out;
    }
}
