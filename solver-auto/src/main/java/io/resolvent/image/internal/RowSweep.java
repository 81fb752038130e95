package io.resolvent.image.internal;

import static io.resolvent.kernel.internal.Active.IMAGE_KERNELS;

import io.resolvent.method.Iteration;
import io.resolvent.problem.Oracle;

/**
 * Auto for denoising: Chambolle and Pock's accelerated method (2011, Algorithm 2). Both halves of a step are done to
 * a row while it is in cache.
 */
public final class RowSweep implements Iteration {
    /** Any value up to the data term's strong convexity, 1, keeps the theorem. */
    private static final double CONVEXITY = 0.5;

    private final DenoisingModel model;
    private final double[] p;
    private final double[] u;
    private final double[] ahead;
    private double tau = 4;

    public RowSweep(Oracle oracle, DenoisingModel model) {
        this.model = model;
        p = oracle.start();
        u = model.decode(p);
        ahead = u.clone();
        model.pairWith(u);
    }

    @Override
    public void step(int k) {
        model.count(1, 1);
        double sigma = 1 / (8 * tau);
        double theta = 1 / Math.sqrt(1 + 2 * CONVEXITY * tau);
        double weight = tau / (1 + tau);
        int width = model.width;
        for (int row = 0; row < u.length; row += width) {
            int last = row + width - 1;
            int below = row + width < u.length ? width : 0;
            IMAGE_KERNELS.ascend(ahead, row, last, 1, below, sigma, model.lambda, p);
            IMAGE_KERNELS.ascend(ahead, last, last + 1, 0, below, sigma, model.lambda, p);
            // Across the border, the neighbours wrap round to the entries of p that are always zero.
            int above = row > 0 ? -width : u.length - width;
            IMAGE_KERNELS.descend(p, row, row + 1, width - 1, above, model.noisy, weight, theta, u, ahead);
            IMAGE_KERNELS.descend(p, row + 1, last + 1, -1, above, model.noisy, weight, theta, u, ahead);
        }
        tau *= theta;
    }

    @Override
    public double[] iterate() {
        return p;
    }
}
