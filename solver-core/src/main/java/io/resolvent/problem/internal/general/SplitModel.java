package io.resolvent.problem.internal.general;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.LinearMap;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.PiecewiseForm;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.SplitParts;
import io.resolvent.problem.internal.StoppingTest;
import io.resolvent.problem.internal.certificate.Block;
import io.resolvent.problem.internal.certificate.ResidualModel;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** F = G, with the parts that the split methods use one by one. */
public final class SplitModel extends ResidualModel implements Saddle.Form, SplitParts {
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
    private final Multiplier products;
    private final Resolvent range;
    private final @Nullable ConvexSet set;
    private final double[] image;
    private final double[] gap;
    private final double[] work;
    private final double[] rows;
    /** The certificate of the equilibrium alone, at a point. */
    private ToDoubleFunction<double[]> equilibriumError = x -> 0;

    private double equilibriumStep = 1;
    private double smallSubgradient = 1;

    public SplitModel(Parts parts) {
        super(parts.map().columns(), parts.domain());
        this.parts = parts;
        products = Multiplier.of(parts.map());
        range = parts.range().fresh();
        set = parts.set() == null ? null : parts.set().fresh();
        image = new double[parts.map().rows()];
        gap = new double[image.length];
        work = new double[dimension()];
        rows = new double[dimension() + image.length];
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        products.apply(x, image);
        range.apply(parts.step(), image, gap);
        KERNELS.mix(1, image, -1, gap, gap);
        products.applyAdjoint(gap, out);
    }

    @Override
    public double forwardWithDistance(Oracle oracle, double[] x, double[] out) {
        oracle.forward(x, out);
        return KERNELS.norm(gap);
    }

    public Multiplier products() {
        return products;
    }

    @Override
    public boolean hasEquilibrium() {
        return set != null;
    }

    /** A norm of η, in the problem's own units, below which the equilibrium's steps need not be normalised. */
    public double smallSubgradient() {
        return smallSubgradient;
    }

    @Override
    public void resolveDomain(double[] x, double[] out) {
        backward(parts.step(), x, out);
    }

    @Override
    public void project(double[] x) {
        if (set == null) {
            resolveDomain(x, x);
        } else {
            count(0, 1);
            set.project(x, x);
        }
    }

    @Override
    public void equilibrate(double beta, double rho, double[] x) {
        if (parts.subgradient() != null) {
            parts.subgradient().apply(x, work);
            KERNELS.addScaled(-beta / Math.max(rho, KERNELS.norm(work)), work, x);
            project(x);
        }
    }

    @Override
    public StoppingTest certificate(CachingOracle oracle) {
        if (parts.subgradient() != null) {
            CachingOracle alone = new CachingOracle(
                    Inclusion.of(Objects.requireNonNull(parts.set()), parts.subgradient()), oracle.start(), null, 0);
            equilibriumStep = 1 / alone.lipschitz();
            // A kink at the start inflates the slope, so the subgradient's own size caps it.
            double size = subgradientSize(parts.subgradient(), oracle.start());
            smallSubgradient = Math.min(0.1 / equilibriumStep, size > 0 ? size : POSITIVE_INFINITY);
            StoppingTest own = alone.model().certificate(alone);
            equilibriumError = x -> own.at(alone.evaluate(x), POSITIVE_INFINITY);
        }
        return super.certificate(oracle);
    }

    /** The rows are the entries of x and of Tx, and each one's residual is its distance from where it should be. */
    @Override
    protected double[] rowValues(Evaluation at) {
        recall(at);
        System.arraycopy(at.point, 0, rows, 0, dimension());
        System.arraycopy(image, 0, rows, dimension(), image.length);
        return rows;
    }

    @Override
    protected void rowResiduals(Evaluation at, List<Block> blocks, double[] sizes, double[] out) {
        recall(at);
        double[] x = at.point;
        resolveDomain(x, work);
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.abs(i < x.length ? x[i] - work[i] : gap[i - x.length]);
        }
        for (Block block : blocks) {
            block.widen(rowValues(at), sizes);
        }
    }

    @Override
    protected List<Block> blocks() {
        return List.of(
                new Block(0, dimension(), parts.domain(), this::backward),
                new Block(dimension(), image.length, parts.range(), range));
    }

    @Override
    protected double furtherError(Evaluation at, double[] residuals, double[] sizes) {
        return equilibriumError.applyAsDouble(at.point);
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
    protected double residual(Evaluation at) {
        double[] x = at.point;
        double norm = parts.norm().get();
        resolveDomain(x, work);
        KERNELS.addScaled(-1, x, work);
        double sum = KERNELS.norm(work) + objective(at) / (norm > 0 ? norm : 1);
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
    public double objective(Evaluation at) {
        recall(at);
        return KERNELS.norm(gap);
    }

    /** Whether this asks only for a point of one set whose image lies in another. */
    public boolean isFeasibility() {
        return parts.domain() instanceof ConvexSet && parts.range() instanceof ConvexSet && !hasEquilibrium();
    }

    public Parts parts() {
        return parts;
    }

    @Override
    public @Nullable PiecewiseForm form() {
        return isFeasibility()
                ? PiecewiseForm.of(parts.map(), parts.domain(), parts.range().inverse())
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
                envelope(parts.range().fresh(), parts.step()),
                null,
                0,
                0,
                1);
    }

    /** The resolvent of the inverse of y ↦ y − J²(y), which makes the saddle form the same inclusion as G's. */
    private Resolvent envelope(Resolvent own, double parameter) {
        double[] scaled = new double[image.length];
        return (step, v, out) -> {
            KERNELS.scale(1 / step, v, scaled);
            own.apply(parameter * (1 + step) / step, scaled, scaled);
            KERNELS.mix(1 / (1 + step), v, -step / (1 + step), scaled, out);
        };
    }
}
