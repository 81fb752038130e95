package io.resolvent.image.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.kernel.internal.Differences;
import io.resolvent.linear.LinearMap;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Sets;
import io.resolvent.problem.internal.Affine;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.StoppingTest;
import java.util.Arrays;

/** The dual problem min ½‖Dᵀp + f‖² over ‖pᵢ‖ ≤ λ; the image is u = f + Dᵀp, and F(p) = Du. */
public final class DenoisingModel extends Model implements Saddle.Form, Affine {
    private final LinearMap gradient;
    public final double[] noisy;
    public final double lambda;
    public final int width;
    private final double[] image;
    private final ConvexSet roomyDiscs;

    private final Differences sums = new Differences();
    private final double[] work;
    private double[] primal;

    public DenoisingModel(LinearMap gradient, double[] noisy, int width, double lambda) {
        super(gradient.rows(), discs(lambda));
        this.gradient = gradient;
        this.noisy = noisy;
        this.lambda = lambda;
        this.roomyDiscs = discs(lambda * (1 + 1e-12));
        this.image = new double[noisy.length];
        this.width = width;
        this.work = new double[gradient.rows()];
        this.primal = image;
    }

    /** Certifies and reports an image that the method keeps itself, in place of f + Dᵀp. */
    public void pairWith(double[] own) {
        primal = own;
    }

    private static ConvexSet discs(double radius) {
        return radius == 0 ? Sets.box(0, 0) : (p, out) -> KERNELS.projectPairs(p, radius, out);
    }

    @Override
    protected void evaluate(double[] p, double[] out) {
        gradient.applyAdjoint(p, image);
        KERNELS.addScaled(1, noisy, image);
        gradient.apply(image, out);
    }

    @Override
    public StoppingTest certificate(CachingOracle oracle) {
        return (at, enough) -> relativeGap(at);
    }

    /** (λ·TV(u) + ⟨p, Du⟩ + ½‖u − f − Dᵀp‖²) over the objective, or 1 for a p outside its discs. */
    private double relativeGap(Evaluation at) {
        recall(at);
        double[] p = at.point;
        roomyDiscs.project(p, work);
        if (!Arrays.equals(p, work)) {
            return 1;
        }
        double[] own = slopesOfPrimal(at.value);
        double variation = lambda * KERNELS.sumPairNorms(own);
        KERNELS.differences(primal, noisy, primal, image, sums);
        double gap = Math.abs(variation + KERNELS.dot(p, own)) + sums.secondSquared / 2;
        return gap == 0 ? 0 : gap / (sums.firstSquared / 2 + variation);
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isPaired() {
        return primal != image;
    }

    private double[] slopesOfPrimal(double[] slopesOfImage) {
        if (!isPaired()) {
            return slopesOfImage;
        }
        gradient.apply(primal, work);
        return work;
    }

    @Override
    public double objective(Evaluation at) {
        recall(at);
        KERNELS.differences(primal, noisy, primal, image, sums);
        return sums.firstSquared / 2 + lambda * KERNELS.sumPairNorms(slopesOfPrimal(at.value));
    }

    /** An image fixes the dual only where it is not flat; there it points down the slope. */
    @Override
    public double[] encode(double[] start) {
        Check.length("the starting image", start, noisy.length);
        double[] p = new double[dimension()];
        gradient.apply(start, p);
        KERNELS.scale(-1, p, p);
        discs(lambda).project(p, p);
        return p;
    }

    @Override
    public double[] decode(double[] p) {
        if (isPaired()) {
            return primal.clone();
        }
        double[] u = new double[noisy.length];
        gradient.applyAdjoint(p.length == dimension() ? p : Arrays.copyOf(p, dimension()), u);
        KERNELS.addScaled(1, noisy, u);
        return u;
    }

    @Override
    public double[] dual(double[] p) {
        return Arrays.stream(p).map(value -> -value).toArray();
    }

    @Override
    public boolean hasDearCertificate() {
        return true;
    }

    @Override
    public Saddle saddle() {
        LinearMap divergence = LinearMap.of(noisy.length, dimension(), gradient::applyAdjoint, gradient::apply);
        return Saddle.leastSquares(
                divergence,
                gradient.norm(),
                Arrays.stream(noisy).map(value -> -value).toArray(),
                discs(lambda));
    }
}
