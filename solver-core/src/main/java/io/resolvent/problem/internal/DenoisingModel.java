package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.linear.LinearMap;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Sets;
import java.util.Arrays;

/** The dual problem min ½‖Dᵀp + f‖² over ‖pᵢ‖ ≤ λ; the image is u = f + Dᵀp, and F(p) = Du. */
public final class DenoisingModel extends Model implements Saddle.Form, Affine {
    private final LinearMap gradient;
    private final double[] noisy;
    private final double lambda;
    private final double[] image;
    private final ConvexSet roomyDiscs;
    private final int width;
    private final double[] sums = new double[3];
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

    public double[] noisy() {
        return noisy;
    }

    public int width() {
        return width;
    }

    public double lambda() {
        return lambda;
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
    public double certificate(double[] p, double[] slopes, double enough) {
        roomyDiscs.project(p, work);
        if (!Arrays.equals(p, work)) {
            return 1;
        }
        double[] own = slopesOfPrimal(slopes);
        double variation = lambda * KERNELS.sumPairNorms(own);
        KERNELS.differences(primal, noisy, primal, image, sums);
        double gap = Math.abs(variation + KERNELS.dot(p, own)) + sums[1] / 2;
        return gap == 0 ? 0 : gap / (sums[0] / 2 + variation);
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
    public double objective(double[] p, double[] slopes) {
        KERNELS.differences(primal, noisy, primal, image, sums);
        return sums[0] / 2 + lambda * KERNELS.sumPairNorms(slopesOfPrimal(slopes));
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
