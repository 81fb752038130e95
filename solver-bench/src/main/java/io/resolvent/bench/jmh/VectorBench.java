package io.resolvent.bench.jmh;

import static io.resolvent.kernel.internal.Active.IMAGE_KERNELS;
import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.kernel.internal.Differences;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Sets;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How long does one pass over Gaussian vectors take? A copy and a sorting projection are there to compare with. */
public class VectorBench extends OnKernels {
    @Param({"1024", "65536", "4194304"})
    public int size;

    private final Differences sums = new Differences();
    private final Differences moves = new Differences();
    private double[] x;
    private double[] y;
    private double[] z;
    private double[] out;
    private double[] image;
    private double[] spare;

    private ConvexSet orthant;
    private ConvexSet ball;
    private ConvexSet halfSpace;
    /** These two are taken fresh for each call, since they would start from their last answer. */
    private ConvexSet simplex;

    private ConvexSet l1Ball;

    @Setup(Level.Trial)
    public void generate() {
        chooseKernels();
        Random random = Instances.random(1);
        x = Instances.gaussian(random, size);
        y = Instances.gaussian(random, size);
        z = Instances.gaussian(random, size);

        orthant = Sets.nonNegative();
        ball = Sets.ball(1);
        halfSpace = Sets.halfSpace(x, 0);
        simplex = Sets.simplex();
        l1Ball = Sets.l1Ball(1);
    }

    @Setup(Level.Iteration)
    public void reallocate() {
        x = Placement.move(x);
        y = Placement.move(y);
        z = Placement.move(z);
        out = Placement.move(x);
        spare = Placement.move(y);
        image = Placement.move(Arrays.copyOf(x, size / 2));
    }

    @Benchmark
    public double dot() {
        return KERNELS.dot(x, y);
    }

    @Benchmark
    public double norm() {
        return KERNELS.norm(x);
    }

    @Benchmark
    public double[] softThreshold() {
        KERNELS.softThreshold(x, 0.5, out);
        return out;
    }

    @Benchmark
    public double[] box() {
        KERNELS.clamp(x, -1, 1, out);
        return out;
    }

    @Benchmark
    public double[] orthant() {
        return project(orthant);
    }

    @Benchmark
    public double[] ball() {
        return project(ball);
    }

    @Benchmark
    public double[] halfSpace() {
        return project(halfSpace);
    }

    @Benchmark
    public double[] simplex() {
        return project(simplex.fresh());
    }

    @Benchmark
    public double[] l1Ball() {
        return project(l1Ball.fresh());
    }

    @Benchmark
    public double[] inertialStep() {
        KERNELS.descend(x, 0.1, y, 0.2, x, z, out);
        return out;
    }

    @Benchmark
    public double[] correction() {
        KERNELS.correct(x, 0.1, y, z, 0.2, x, z, out);
        return out;
    }

    @Benchmark
    public Differences differences() {
        KERNELS.differences(x, y, z, out, sums);
        return sums;
    }

    /** Each kernel that has no benchmark of its own in the gate's default set, once. */
    @Benchmark
    public double otherPasses() {
        KERNELS.mix(0.5, x, 0.25, y, out);
        KERNELS.addScaled(0.5, z, out);
        KERNELS.extrapolate(x, 0.1, y, z, out);
        KERNELS.multiply(x, y, out);
        KERNELS.clamp(x, y, z, out);
        box();
        inertialStep();
        differences();
        KERNELS.projectPairs(x, 1, out);
        return KERNELS.sumAbs(x) + KERNELS.sumPairNorms(x) + KERNELS.addScaledThenDot(0.5, y, 0, 0, out, size);
    }

    /** The pass from which inertia tunes itself. */
    @Benchmark
    public Differences response() {
        KERNELS.respond(x, y, z, out, spare, sums, moves);
        return sums;
    }

    /** Both halves of a denoising step, on an image whose dual fills the vector. */
    @Benchmark
    public double[] imageStep() {
        int width = (int) Math.sqrt(image.length);
        IMAGE_KERNELS.ascend(image, 0, image.length - width, 1, width, 0.1, 0.5, out);
        IMAGE_KERNELS.descend(out, width, image.length, -1, -width, y, 0.1, 0.5, image, z);
        return out;
    }

    @Benchmark
    public double[] copy() {
        System.arraycopy(x, 0, out, 0, size);
        return out;
    }

    @Benchmark
    public double[] simplexBySorting() {
        Arrays.sort(copy());
        double sum = 0;
        double level = Double.NEGATIVE_INFINITY;
        for (int kept = 1; kept <= size && out[size - kept] > level; kept++) {
            sum += out[size - kept];
            level = (sum - 1) / kept;
        }
        KERNELS.keepAbove(x, false, 0, level, out);
        return out;
    }

    private double[] project(ConvexSet set) {
        set.project(x, out);
        return out;
    }
}
