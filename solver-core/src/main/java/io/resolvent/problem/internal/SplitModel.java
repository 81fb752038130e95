package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.LinearMap;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.Inclusion;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** F = G, with the parts that the split methods use one by one. */
public final class SplitModel extends ResidualModel implements Saddle.Form {
    /** The definition of a split problem; the set and subgradient are those of its equilibrium, if any. */
    public record Parts(
            Resolvent domain,
            LinearMap map,
            Supplier<Double> norm,
            Resolvent range,
            double step,
            @Nullable ConvexSet set,
            @Nullable Operator subgradient) {}

    private final Parts parts;
    private final Resolvent range;
    private final @Nullable ConvexSet set;
    private final double[] image;
    private final double[] gap;
    private final double[] work;
    private final double[] rows;
    private final @Nullable OperatorModel equilibrium;
    private double equilibriumStep = 1;
    private double smallSubgradient = 1;

    public SplitModel(Parts parts) {
        super(parts.map().columns(), parts.domain());
        this.parts = parts;
        range = parts.range().fresh();
        set = parts.set() == null ? null : parts.set().fresh();
        image = new double[parts.map().rows()];
        gap = new double[image.length];
        work = new double[dimension()];
        rows = new double[dimension() + image.length];
        equilibrium = parts.subgradient() == null
                ? null
                : new OperatorModel(Objects.requireNonNull(parts.set()), parts.subgradient(), defaultStart());
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        parts.map().apply(x, image);
        range.apply(parts.step(), image, gap);
        KERNELS.mix(1, image, -1, gap, gap);
        parts.map().applyAdjoint(gap, out);
    }

    /** ‖r(x)‖ at the latest evaluation. */
    public double distance() {
        return KERNELS.norm(gap);
    }

    public boolean hasEquilibrium() {
        return set != null;
    }

    /** A norm of η, in the problem's own units, below which the equilibrium's steps need not be normalised. */
    public double smallSubgradient() {
        return smallSubgradient;
    }

    public void resolveDomain(double[] x, double[] out) {
        backward(parts.step(), x, out);
    }

    /** P_C in place, or J¹ where there is no equilibrium. */
    public void project(double[] x) {
        if (set == null) {
            resolveDomain(x, x);
        } else {
            count(0, 1);
            set.project(x, x);
        }
    }

    /** E(x) in place; the identity where there is no equilibrium. */
    public void equilibrate(double beta, double rho, double[] x) {
        if (parts.subgradient() != null) {
            parts.subgradient().apply(x, work);
            KERNELS.addScaled(-beta / Math.max(rho, KERNELS.norm(work)), work, x);
            project(x);
        }
    }

    @Override
    public boolean calibrate(double[] start, DoubleSupplier lipschitz) {
        if (parts.subgradient() != null && equilibrium != null) {
            Inclusion alone = Inclusion.of(Objects.requireNonNull(set), parts.subgradient());
            equilibriumStep = 1 / new Tracker(alone, start, null, 0).lipschitz();
            // A kink at the start inflates the slope, so the subgradient's own size caps it.
            double size = subgradientSize(parts.subgradient(), start);
            smallSubgradient = Math.min(0.1 / equilibriumStep, size > 0 ? size : Double.POSITIVE_INFINITY);
            equilibrium.calibrate(start, () -> 1 / equilibriumStep);
        }
        return super.calibrate(start, lipschitz);
    }

    /** The rows are the entries of x and of Tx, and each one's residual is its distance from where it should be. */
    @Override
    protected double[] rowValues(double[] x, double[] fx) {
        System.arraycopy(x, 0, rows, 0, x.length);
        System.arraycopy(image, 0, rows, x.length, image.length);
        return rows;
    }

    @Override
    void rowResiduals(double[] x, double[] fx, List<Block> blocks, double[] sizes, double[] out) {
        resolveDomain(x, work);
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.abs(i < x.length ? x[i] - work[i] : gap[i - x.length]);
        }
        for (Block block : blocks) {
            block.widen(rowValues(x, fx), sizes);
        }
    }

    @Override
    List<Block> blocks() {
        return List.of(
                new Block(0, dimension(), parts.domain(), this::backward),
                new Block(dimension(), image.length, parts.range(), range));
    }

    @Override
    protected double furtherError(double[] x, double[] fx, double[] residuals, double[] sizes) {
        if (equilibrium == null) {
            return 0;
        }
        equilibrium.forward(x, work);
        return equilibrium.certificate(x, work, POSITIVE_INFINITY);
    }

    @Override
    protected boolean keepsState() {
        return true;
    }

    /** The rows are defined everywhere. */
    @Override
    public void confine(double[] x) {}

    /** The greater of ‖η‖ at x and a unit step on, since η is tiny at a start near the solution. */
    private double subgradientSize(Operator subgradient, double[] x) {
        subgradient.apply(x, work);
        double here = KERNELS.norm(work);
        if (here == 0) {
            return 0;
        }
        double[] ahead = new double[x.length];
        KERNELS.mix(1, x, -1 / here, work, ahead);
        Objects.requireNonNull(set).project(ahead, ahead);
        subgradient.apply(ahead, work);
        return Math.max(here, KERNELS.norm(work));
    }

    @Override
    protected double residual(double[] x, double[] fx) {
        double norm = parts.norm().get();
        resolveDomain(x, work);
        KERNELS.addScaled(-1, x, work);
        double sum = KERNELS.norm(work) + distance() / (norm > 0 ? norm : 1);
        if (parts.subgradient() != null) {
            parts.subgradient().apply(x, work);
            KERNELS.mix(1, x, -equilibriumStep, work, work);
            project(work);
            KERNELS.addScaled(-1, x, work);
            sum += KERNELS.norm(work);
        }
        return sum;
    }

    @Override
    public double objective(double[] x, double[] fx) {
        return distance();
    }

    /** Whether this asks only for a point of one set whose image lies in another. */
    public boolean isFeasibility() {
        return parts.domain() instanceof ConvexSet && parts.range() instanceof ConvexSet && !hasEquilibrium();
    }

    public Parts parts() {
        return parts;
    }

    @Override
    public @Nullable AffineForm form() {
        return isFeasibility()
                ? AffineForm.of(parts.map(), parts.domain(), parts.range().inverse())
                : null;
    }

    @Override
    public double[] ray(double[] direction, boolean infeasible) {
        return Arrays.stream(direction, dimension(), rows.length)
                .map(value -> 0 - value)
                .toArray();
    }

    @Override
    public Saddle saddle() {
        return new Saddle(
                parts.map(),
                parts.norm().get(),
                parts.domain(),
                new Envelope(parts.range().fresh(), parts.step(), image.length),
                null,
                0,
                0,
                1);
    }

    /** The resolvent of the inverse of y ↦ y − J²(y), which makes the saddle form the same inclusion as G's. */
    private static final class Envelope implements Resolvent {
        private final Resolvent range;
        private final double parameter;
        private final double[] work;

        Envelope(Resolvent range, double parameter, int length) {
            this.range = range;
            this.parameter = parameter;
            this.work = new double[length];
        }

        @Override
        public void apply(double step, double[] v, double[] out) {
            KERNELS.scale(1 / step, v, work);
            range.apply(parameter * (1 + step) / step, work, work);
            KERNELS.mix(1 / (1 + step), v, -step / (1 + step), work, out);
        }
    }
}
