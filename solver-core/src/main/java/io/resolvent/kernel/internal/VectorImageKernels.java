package io.resolvent.kernel.internal;

import static io.resolvent.kernel.internal.Lanes.COUNT;
import static io.resolvent.kernel.internal.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** Whole vectors here, and the tails in the plain loops. */
final class VectorImageKernels extends ImageKernels {
    @Override
    public void ascend(double[] u, int from, int to, int right, int below, double step, double radius, double[] p) {
        DoubleVector limit = broadcast(SPECIES, radius);
        DoubleVector size = broadcast(SPECIES, step);
        int end = from + Lanes.compared(to - from);
        for (int k = from; k < end; k += COUNT) {
            DoubleVector here = fromArray(SPECIES, u, k);
            DoubleVector across = here.sub(fromArray(SPECIES, u, k + right)).fma(size, fromArray(SPECIES, p, k));
            DoubleVector down =
                    here.sub(fromArray(SPECIES, u, k + below)).fma(size, fromArray(SPECIES, p, u.length + k));
            DoubleVector norm = across.fma(across, down.mul(down)).sqrt();
            DoubleVector factor = limit.div(norm.blend(limit, norm.lt(limit)));
            across.mul(factor).intoArray(p, k);
            down.mul(factor).intoArray(p, u.length + k);
        }
        super.ascend(u, end, to, right, below, step, radius, p);
    }

    @Override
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
        int end = from + ((to - from) & -COUNT);
        for (int k = from; k < end; k += COUNT) {
            DoubleVector old = fromArray(SPECIES, u, k);
            DoubleVector move = fromArray(SPECIES, f, k)
                    .add(fromArray(SPECIES, p, k + left))
                    .sub(fromArray(SPECIES, p, k))
                    .add(fromArray(SPECIES, p, u.length + k + above))
                    .sub(fromArray(SPECIES, p, u.length + k))
                    .sub(old)
                    .mul(weight);
            DoubleVector moved = old.add(move);
            moved.intoArray(u, k);
            moved.add(move.mul(theta)).intoArray(ahead, k);
        }
        super.descend(p, end, to, left, above, f, weight, theta, u, ahead);
    }
}
