package io.resolvent.auto.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.method.Iteration;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Breakdown;
import io.resolvent.problem.internal.general.SplitModel;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a proof that a split problem's sets are apart. With y from Tx to the nearest point of the range, none of the
 * range has a smaller ⟨y, ·⟩ than that point; a projection from afar finds the greatest over the image of the domain.
 */
public final class Separation implements Fallback {
    /** How many of the problem's own lengths a push goes: far enough to reach the set's edge, near enough to keep eight digits. */
    private static final double FAR = 1e8;
    /** An entry of a product counts as zero below this share of its terms, as the manual says of every ray. */
    private static final double ROUNDING = 1e-9;

    /** What some dozens of operations leave of their terms. */
    private static final double OF_A_CONSTANT = 1e-14;

    /** Until then the proof must also show that the distance left is the least. */
    private static final int PATIENCE = 2000;

    private final SplitModel.Parts parts;
    private int nextLook = 256;

    public Separation(SplitModel.Parts parts) {
        this.parts = parts;
    }

    @Override
    public @Nullable Iteration takeOver(int steps, double[] x) {
        if (steps < nextLook) {
            return null;
        }
        nextLook = 2 * steps;
        double[] image = new double[parts.map().rows()];
        double[] y = new double[image.length];
        parts.map().apply(x, image);
        parts.range().fresh().apply(1, image, y);
        KERNELS.addScaled(-1, image, y);
        double squared = KERNELS.dot(y, y);
        if (squared > 1e-12 * KERNELS.dot(image, image)
                && Math.sqrt(squared) > rounding(x)
                && gain(x, slope(y)) <= (steps < PATIENCE ? 1e-7 : 0.5) * squared) {
            double[] proof = Arrays.copyOf(x, x.length + y.length);
            KERNELS.addScaled(-1, y, 0, proof, x.length, y.length);
            throw new Breakdown(Breakdown.Cause.INFEASIBLE, proof);
        }
        return null;
    }

    /** Tᵀy, with zeros where its terms cancel. */
    private double[] slope(double[] y) {
        double[] slope = new double[parts.map().columns()];
        double[] terms = new double[slope.length];
        Random random = new Random(1);
        parts.map().applyAdjoint(y, slope);
        double[] scattered = new double[y.length];
        Arrays.setAll(scattered, i -> y[i] * random.nextGaussian());
        parts.map().applyAdjoint(scattered, terms);
        Arrays.setAll(slope, j -> Math.abs(slope[j]) <= ROUNDING * Math.abs(terms[j]) ? 0 : slope[j]);
        return slope;
    }

    /** How much ⟨slope, ·⟩ can rise over the domain; infinite unless the set stops the push in every entry. */
    private double gain(double[] x, double[] slope) {
        if (KERNELS.norm(slope) == 0) {
            return 0;
        }
        double push = FAR
                * (KERNELS.norm(x) + KERNELS.norm(slope) / Math.pow(parts.norm().get(), 2))
                / KERNELS.norm(slope);
        double[] move = new double[x.length];
        KERNELS.mix(1, x, push, slope, move);
        parts.domain().fresh().apply(1, move, move);
        KERNELS.addScaled(-1, x, move);
        boolean stopped = IntStream.range(0, x.length)
                .allMatch(j -> slope[j] == 0 || Math.abs(move[j]) <= 1e-3 * push * Math.abs(slope[j]));
        return stopped ? KERNELS.dot(slope, move) : POSITIVE_INFINITY;
    }

    /** The distance that rounding could have put between the sets. Where Tx is 0, only the sets' extents can tell. */
    private double rounding(double[] x) {
        double extent = Math.max(
                parts.norm().get() * extent(parts.domain(), x.length),
                extent(parts.range(), parts.map().rows()));
        return OF_A_CONSTANT * extent;
    }

    /** The largest entry at which a set stops a point near the origin. Wider bounds may stand for infinity. */
    private static double extent(Resolvent set, int length) {
        double extent = 0;
        for (double side : new double[] {-1, 1}) {
            double[] corner = new double[length];
            Arrays.fill(corner, 2 * side);
            set.fresh().apply(1, corner, corner);
            extent = Math.max(
                    extent,
                    Arrays.stream(corner)
                            .filter(entry -> entry != 2 * side)
                            .map(Math::abs)
                            .max()
                            .orElse(0));
        }
        return extent;
    }
}
