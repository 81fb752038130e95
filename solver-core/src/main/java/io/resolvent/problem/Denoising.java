package io.resolvent.problem;

import io.resolvent.kernel.internal.Check;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.internal.DenoisingModel;
import io.resolvent.problem.internal.Model;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Total-variation denoising, min ½‖u − f‖² + λ·TV(u), with isotropic forward differences and none across the border.
 * Methods iterate on the dual, a smooth problem over discs; the solution is the image u, row by row. The certificate is
 * the relative duality gap.
 */
public final class Denoising implements Problem {
    private final LinearMap gradient;
    private final double[] image;
    private final double lambda;

    private Denoising(LinearMap gradient, double[] image, double lambda) {
        this.gradient = gradient;
        this.image = image;
        this.lambda = lambda;
    }

    /** Returns the problem for an image whose rows are the matrix's. */
    public static Denoising of(Matrix image, double lambda) {
        int width = image.columns();
        LinearMap gradient = LinearMap.gradient(image.rows(), width);
        double[] pixels = new double[gradient.columns()];
        Arrays.setAll(pixels, k -> image.get(k / width, k % width));
        return new Denoising(gradient, pixels, Check.nonNegative("lambda", lambda));
    }

    @Override
    public Structure structure() {
        return Structure.GRADIENT;
    }

    @Override
    public OptionalDouble lipschitz() {
        return OptionalDouble.of(8);
    }

    @Override
    public Model open(double @Nullable [] start) {
        return new DenoisingModel(gradient, image, lambda);
    }
}
