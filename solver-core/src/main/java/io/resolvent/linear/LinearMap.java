package io.resolvent.linear;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.linear.internal.Lanczos;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** A linear map and its adjoint. An output must not be the input. The built-in maps are thread-safe. */
public interface LinearMap {
    /** Returns the length of an output. */
    int rows();

    /** Returns the length of an input. */
    int columns();

    /** Sets out = Ax. */
    void apply(double[] x, double[] out);

    /** Sets out = Aᵀy. */
    void applyAdjoint(double[] y, double[] out);

    /** Returns the spectral norm, exact or estimated by the Lanczos process and rounded up by half a percent. */
    default double norm() {
        return Lanczos.bound(this);
    }

    /** Returns the map with the given products, each of which writes its second argument. */
    static LinearMap of(
            int rows, int columns, BiConsumer<double[], double[]> apply, BiConsumer<double[], double[]> adjoint) {
        return new MatrixFree(Check.atLeast("rows", rows, 1), Check.atLeast("columns", columns, 1), apply, adjoint);
    }

    /** Returns the identity, which Douglas–Rachford and Davis–Yin recognise in a composite term. */
    static LinearMap identity(int dimension) {
        return new Identity(Check.atLeast("dimension", dimension, 1));
    }

    /** Returns the forward differences of a row-major image: all horizontal ones, then all vertical, 0 at the border. */
    static LinearMap gradient(int height, int width) {
        Check.that(2L * height * width < Integer.MAX_VALUE, "the image has too many pixels");
        return new ImageGradient(Check.atLeast("height", height, 1), Check.atLeast("width", width, 1));
    }

    /** Returns the full convolution with a filter, which has length + filter.length − 1 outputs. */
    static LinearMap convolution(double[] filter, int length) {
        double[] taps = Check.copy("filter", filter);
        Check.atLeast("the filter's length", taps.length, 1);
        return of(
                length + taps.length - 1,
                length,
                (x, out) -> {
                    Arrays.fill(out, 0);
                    for (int k = 0; k < taps.length; k++) {
                        KERNELS.addScaled(taps[k], x, 0, out, k, length);
                    }
                },
                (y, out) -> {
                    Arrays.fill(out, 0);
                    for (int k = 0; k < taps.length; k++) {
                        KERNELS.addScaled(taps[k], y, k, out, 0, length);
                    }
                });
    }

    /** Returns the first differences x[i + 1] − x[i] of a signal, of which there are length − 1. */
    static LinearMap differences(int length) {
        int count = Check.atLeast("length", length, 2) - 1;
        return of(
                count,
                length,
                (x, out) -> {
                    System.arraycopy(x, 1, out, 0, count);
                    KERNELS.addScaled(-1, x, 0, out, 0, count);
                },
                (y, out) -> {
                    out[0] = 0;
                    System.arraycopy(y, 0, out, 1, count);
                    KERNELS.addScaled(-1, y, 0, out, 0, count);
                });
    }

    /**
     * Returns the convolution of a row-major image with a centred kernel, whose sides must be odd. The result is as large
     * as the image, which is mirrored at its borders, so a kernel that sums to 1 leaves a flat image as it is.
     */
    static LinearMap blur(int height, int width, Matrix kernel) {
        Check.that((long) height * width < Integer.MAX_VALUE - 8, "the image has too many pixels");
        Check.that(kernel.rows() % 2 == 1 && kernel.columns() % 2 == 1, "the kernel's sides must be odd");
        return new Blur(Check.atLeast("height", height, 1), Check.atLeast("width", width, 1), kernel);
    }

    /** Returns the maps one above another: x ↦ (A₁x, A₂x, …). */
    static LinearMap stack(LinearMap... maps) {
        Check.atLeast("the number of maps", maps.length, 1);
        return maps.length == 1 ? maps[0] : new Stacked(List.of(maps));
    }
}
