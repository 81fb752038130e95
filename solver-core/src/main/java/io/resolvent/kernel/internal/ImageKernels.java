package io.resolvent.kernel.internal;

/**
 * The two halves of a primal-dual step of total-variation denoising, on the pixels [from, to). The dual p holds all
 * horizontal components, then all vertical ones. Neighbours are given as offsets, so that borders need no branch.
 */
public class ImageKernels {
    /** p = the projection of p − step·Du onto discs of a positive radius. */
    public void ascend(double[] u, int from, int to, int right, int below, double step, double radius, double[] p) {
        for (int k = from; k < to; k++) {
            double across = p[k] - step * (u[k + right] - u[k]);
            double down = p[u.length + k] - step * (u[k + below] - u[k]);
            double factor = radius / Math.max(radius, Math.sqrt(across * across + down * down));
            p[k] = factor * across;
            p[u.length + k] = factor * down;
        }
    }

    /** With d = weight·(f + Dᵀp − u): u += d, and ahead = u + θd. */
    public void descend(
            double[] p,
            int from,
            int to,
            int left,
            int above,
            double[] f,
            double weight,
            double theta,
            double[] u,
            double[] ahead) {
        for (int k = from; k < to; k++) {
            double move = weight * (f[k] + p[k + left] - p[k] + p[u.length + k + above] - p[u.length + k] - u[k]);
            u[k] += move;
            ahead[k] = u[k] + theta * move;
        }
    }
}
