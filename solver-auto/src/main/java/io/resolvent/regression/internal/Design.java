package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.Lazy;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.internal.Storage;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The data of a regression, centred and scaled on first use and then shared by all its solves. */
public final class Design {
    /** What the caller gave. The weights are empty if there are none. */
    public record Data(
            Storage matrix,
            double[] target,
            double[] weights,
            Loss.Kind loss,
            boolean intercept,
            boolean standardized) {
        boolean isWeighted() {
            return weights.length > 0;
        }

        public double[] weightsOrOnes() {
            double[] all = Arrays.copyOf(weights, target.length);
            Arrays.fill(all, weights.length, all.length, 1);
            return all;
        }

        double[] rootsOfWeights() {
            double[] roots = weightsOrOnes();
            for (int i = 0; i < weights.length; i++) {
                roots[i] = Math.sqrt(roots[i]);
            }
            return roots;
        }
    }

    private final Data data;
    private final Lazy<Scaled> scaled;
    private final Lazy<Double> norm = new Lazy<>(() -> map().norm());
    private final Lazy<double[]> gradientAtZero = new Lazy<>(this::evaluateAtZero);
    private final Lazy<double[]> columnNorms = new Lazy<>(this::measureColumns);

    public Design(Storage matrix, double[] target, Loss.Kind loss) {
        this(new Data(matrix.forOneProblem(), target, new double[0], loss, false, false));
    }

    private Design(Data data) {
        Check.length("the target", data.target, data.matrix.rows());
        this.data = data;
        this.scaled = new Lazy<>(() -> Scaled.of(data));
    }

    public Design withIntercept() {
        return new Design(new Data(data.matrix, data.target, data.weights, data.loss, true, data.standardized));
    }

    public Design standardized() {
        return new Design(new Data(data.matrix, data.target, data.weights, data.loss, data.intercept, true));
    }

    public Design withWeights(double[] weights) {
        Check.length("the weights", weights, rows());
        Arrays.stream(weights).forEach(weight -> Check.nonNegative("a weight", weight));
        Check.that(KERNELS.sumAbs(weights) > 0, "some weight must be positive");
        return new Design(new Data(data.matrix, data.target, weights, data.loss, data.intercept, data.standardized));
    }

    public Data data() {
        return data;
    }

    public int rows() {
        return data.matrix.rows();
    }

    public int columns() {
        return data.matrix.columns();
    }

    public boolean isQuadratic() {
        return data.loss.isQuadratic();
    }

    public boolean hasIntercept() {
        return data.intercept;
    }

    public Scaled scaled() {
        return scaled.get();
    }

    /** The unit vector along which an intercept moves a squared loss's residual; empty if there is no intercept. */
    double[] unit() {
        if (!data.intercept) {
            return new double[0];
        }
        double[] unit = isQuadratic()
                ? data.rootsOfWeights()
                : DoubleStream.generate(() -> 1).limit(rows()).toArray();
        KERNELS.scale(1 / KERNELS.norm(unit), unit, unit);
        return unit;
    }

    /** The matrix with its columns centred, where there is an intercept. */
    LinearMap map() {
        Passes passes = new Passes(scaled());
        double[] unit = unit();
        double[] work = new double[unit.length];
        return !data.intercept
                ? LinearMap.of(rows(), columns(), passes::apply, passes::applyAdjoint)
                : LinearMap.of(
                        rows(),
                        columns(),
                        (x, out) -> {
                            passes.apply(x, out);
                            KERNELS.addScaled(-KERNELS.dot(unit, out), unit, out);
                        },
                        (y, out) -> {
                            KERNELS.mix(1, y, -KERNELS.dot(unit, y), unit, work);
                            passes.applyAdjoint(work, out);
                        });
    }

    double norm() {
        return norm.get();
    }

    public double lipschitz() {
        return norm() * norm() * data.loss.curvature() * (isQuadratic() ? 1 : KERNELS.max(data.weightsOrOnes(), false));
    }

    /** The norms of the columns, or bounds on them, with the intercept projected out. */
    public double[] columnNorms() {
        return columnNorms.get();
    }

    public double[] gradientAtZero() {
        return gradientAtZero.get();
    }

    public double lambdaMax(Penalty penalty) {
        return penalty.strongestPull(
                penalty.hasFreeColumns() ? fitFreeColumns(penalty).gradient() : gradientAtZero());
    }

    /** The best fit by the columns without a penalty, with the loss's gradient there, and whether there is a best. */
    public record FreeFit(double[] x, double[] gradient, boolean exists) {}

    public FreeFit fitFreeColumns(Penalty penalty) {
        return new FreeColumns(this, penalty).fit();
    }

    public Loss newLoss(Passes passes) {
        return data.loss.factory().apply(this, passes);
    }

    private double[] evaluateAtZero() {
        double[] gradient = new double[columns()];
        newLoss(new Passes(scaled())).evaluate(new double[gradient.length], gradient);
        return gradient;
    }

    private double[] measureColumns() {
        if (scaled().norms().length > 0) {
            return scaled().norms();
        }
        double[] norms = Moments.norms(scaled().matrix());
        KERNELS.multiply(scaled().multipliers(), norms, norms);
        return norms;
    }
}
