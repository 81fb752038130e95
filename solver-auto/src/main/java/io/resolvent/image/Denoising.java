package io.resolvent.image;

import io.resolvent.image.internal.DenoisingModel;
import io.resolvent.internal.Check;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Structure;
import io.resolvent.problem.internal.Model;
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
    private final int width;
    private final double lambda;

    private Denoising(LinearMap gradient, double[] image, int width, double lambda) {
        this.gradient = gradient;
        this.width = width;
        this.image = image;
        this.lambda = lambda;
    }

    /** Returns the problem for an image whose rows are the matrix's. */
    public static Denoising of(Matrix image, double lambda) {
        int width = image.columns();
        LinearMap gradient = LinearMap.gradient(image.rows(), width);
        double[] pixels = new double[gradient.columns()];
        for (int i = 0; i < image.rows(); i++) {
            for (int j = 0; j < width; j++) {
                pixels[i * width + j] = image.get(i, j);
            }
        }
        return new Denoising(gradient, pixels, width, Check.nonNegative("lambda", lambda));
    }

    @Override
    public int variables() {
        return image.length;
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
        return new DenoisingModel(gradient, image, width, lambda);
    }
}
