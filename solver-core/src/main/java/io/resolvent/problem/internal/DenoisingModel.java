package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.Check;
import io.resolvent.linear.LinearMap;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Sets;
import java.util.Arrays;

/** The dual problem min ½‖Dᵀp + f‖² over ‖pᵢ‖ ≤ λ; the image is u = f + Dᵀp, and F(p) = Du. */
public final class DenoisingModel extends Model {
    private final LinearMap gradient;
    private final double[] noisy;
    private final double lambda;
    private final double[] image;
    private final ConvexSet roomyDiscs;
    private double[] projected = new double[0];

    public DenoisingModel(LinearMap gradient, double[] noisy, double lambda) {
        super(gradient.rows(), discs(lambda));
        this.gradient = gradient;
        this.noisy = noisy;
        this.lambda = lambda;
        this.roomyDiscs = discs(lambda * (1 + 1e-12));
        this.image = new double[noisy.length];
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
    public double certificate(double[] p, double[] slopes) {
        double variation = lambda * KERNELS.sumPairNorms(slopes);
        double gap = Math.abs(variation + KERNELS.dot(p, slopes));
        return !isFeasible(p) ? 1 : gap == 0 ? 0 : gap / (fidelity() + variation);
    }

    private boolean isFeasible(double[] p) {
        if (projected.length == 0) {
            projected = new double[p.length];
        }
        roomyDiscs.project(p, projected);
        return Arrays.equals(p, projected);
    }

    private double fidelity() {
        double sum = 0;
        for (int i = 0; i < image.length; i++) {
            sum += (image[i] - noisy[i]) * (image[i] - noisy[i]);
        }
        return sum / 2;
    }

    @Override
    public double objective(double[] p, double[] slopes) {
        return fidelity() + lambda * KERNELS.sumPairNorms(slopes);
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
    public boolean isAffine() {
        return true;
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
