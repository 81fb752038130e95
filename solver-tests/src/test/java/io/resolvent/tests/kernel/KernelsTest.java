package io.resolvent.tests.kernel;

import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.kernel.KernelPath;
import io.resolvent.kernel.internal.Active;
import io.resolvent.kernel.internal.Differences;
import io.resolvent.kernel.internal.ImageKernels;
import io.resolvent.kernel.internal.Kernels;
import io.resolvent.kernel.internal.MatrixKernels;
import io.resolvent.kernel.internal.Panels;
import io.resolvent.kernel.internal.ScalarKernels;
import io.resolvent.kernel.internal.ScalarMatrixKernels;
import io.resolvent.kernel.internal.Strips;
import io.resolvent.kernel.internal.SumAbove;
import io.resolvent.kernel.internal.Uniform;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector kernels of each width against the scalar loops. */
class KernelsTest {
    private static final int[] LENGTHS = {
        1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 130, 257, 1023
    };
    private static final List<Width> WIDTHS = List.of(Width.load(128), Width.load(256), Width.load(512));

    /** The kernels are chosen once for each class loader, so each width has its own. */
    private record Width(Kernels kernels, MatrixKernels matrix, Object image) {
        static Width load(int bits) {
            System.setProperty("resolvent.vectorBits", Integer.toString(bits));
            try {
                URL core = Kernels.class.getProtectionDomain().getCodeSource().getLocation();
                ClassLoader loader = new URLClassLoader(new URL[] {core}, ClassLoader.getPlatformClassLoader());
                var count =
                        loader.loadClass("io.resolvent.kernel.internal.Lanes").getDeclaredField("COUNT");
                count.setAccessible(true);
                assertEquals(bits / 64, count.get(null));
                Class<?> active = loader.loadClass(Active.class.getName());
                return new Width(
                        bridge(Kernels.class, active.getField("KERNELS").get(null)),
                        bridge(
                                MatrixKernels.class,
                                active.getField("MATRIX_KERNELS").get(null)),
                        active.getField("IMAGE_KERNELS").get(null));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the kernels did not load", e);
            } finally {
                System.clearProperty("resolvent.vectorBits");
            }
        }

        static <T> T bridge(Class<T> type, Object target) {
            assertEquals("Vector" + type.getSimpleName(), target.getClass().getSimpleName());
            Class<?> foreign = target.getClass().getInterfaces()[0];
            return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                    type.getClassLoader(),
                    new Class<?>[] {type},
                    (proxy, call, arguments) -> invoke(foreign, target, call, arguments)));
        }

        /** Sums come back in an object of the other loader's class, whose fields are copied over. */
        static Object invoke(Class<?> foreign, Object target, java.lang.reflect.Method call, Object[] arguments)
                throws ReflectiveOperationException {
            Class<?>[] types = call.getParameterTypes();
            if (arguments != null && arguments[0] instanceof Uniform uniform) {
                types[0] = foreign.getClassLoader().loadClass(Uniform.class.getName());
                arguments[0] =
                        types[0].getConstructors()[0].newInstance(uniform.weight(), uniform.low(), uniform.high());
            }
            Object[] given = arguments == null ? new Object[0] : arguments.clone();
            int[] sums = IntStream.range(0, types.length)
                    .filter(i -> given[i] instanceof Differences || given[i] instanceof SumAbove)
                    .toArray();
            for (int i : sums) {
                types[i] = foreign.getClassLoader().loadClass(types[i].getName());
                arguments[i] = types[i].getConstructor().newInstance();
            }
            Object result = foreign.getMethod(call.getName(), types).invoke(target, arguments);
            for (int i : sums) {
                for (java.lang.reflect.Field field : types[i].getFields()) {
                    given[i].getClass().getField(field.getName()).set(given[i], field.get(arguments[i]));
                }
            }
            return result;
        }
    }

    @Test
    void theVectorPathIsTaken() {
        assertEquals(KernelPath.VECTOR, KernelPath.active());
    }

    @Property(seed = "1", tries = 10)
    void passesOverVectorsAgree(@ForAll long seed) {
        for (int n : LENGTHS) {
            double[] expected = passes(new ScalarKernels(), new Random(seed), n);
            WIDTHS.forEach(width -> assertArrayEquals(
                    expected, passes(width.kernels(), new Random(seed), n), 1e-13 * (n + 10), "length " + n));
        }
    }

    @Property(seed = "2", tries = 25)
    void passesOverMatricesAgree(@ForAll long seed, @ForAll @IntRange(min = 1, max = 19) int lines) {
        for (int n : LENGTHS) {
            double[] expected = passes(new ScalarMatrixKernels(), new Random(seed), lines, n);
            WIDTHS.forEach(width -> assertArrayEquals(
                    expected, passes(width.matrix(), new Random(seed), lines, n), 1e-12 * (n + 10), "length " + n));
        }
    }

    @Test
    void aStepThatNoBoundStopsHasTheBitsOfThePlainOne() {
        Uniform free = new Uniform(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int n : LENGTHS) {
            Random random = new Random(n);
            double[] x = gaussian(random, n);
            double[] f = gaussian(random, n);
            for (Width width : WIDTHS) {
                assertArrayEquals(
                        into(new double[n], out -> width.kernels().descend(x, 0.3, f, 0.7, f, x, out)),
                        into(new double[n], out -> width.kernels().descend(free, x, 0.3, f, 0.7, f, x, out)));
            }
        }
    }

    /** Whole numbers make every product exact. */
    @ParameterizedTest
    @ValueSource(classes = {Strips.class, Panels.class})
    void packedMatricesMultiplyAtEveryHeight(Class<?> layout) throws ReflectiveOperationException {
        Class<?> vector = double[].class;
        for (Width width : WIDTHS) {
            Class<?> packed = width.image().getClass().getClassLoader().loadClass(layout.getName());
            var pack = packed.getMethod("of", vector, int.class, int.class, int.class, int.class);
            var multiply = packed.getMethod("multiply", vector, double.class, vector, vector);
            for (int rows = 1; rows < 140; rows++) {
                Random random = new Random(rows);
                int columns = 1 + random.nextInt(100);
                double[] a =
                        random.ints(rows * columns, -9, 10).asDoubleStream().toArray();
                double[] x = random.ints(columns, rows % 2 == 0 ? -1 : -9, 4)
                        .mapToDouble(i -> Math.max(i, 0))
                        .toArray();
                double[] offset = random.ints(rows, -9, 10).asDoubleStream().toArray();
                double[] expected = Arrays.stream(offset).map(value -> -value).toArray();
                for (int k = 0; k < a.length; k++) {
                    expected[k / columns] += a[k] * x[k % columns];
                }
                double[] out = new double[rows];
                multiply.invoke(pack.invoke(null, a, rows, columns, columns, 1), x, -1, offset, out);
                assertArrayEquals(expected, out, 0, rows + " rows");
            }
        }
    }

    @Test
    void passesOverLongVectorsAgree() {
        for (int n : new int[] {1 << 18, (1 << 18) + 7}) {
            double[] expected = passes(new ScalarKernels(), new Random(n), n);
            for (Width width : WIDTHS) {
                assertArrayEquals(expected, passes(width.kernels(), new Random(n), n), 1e-13 * n);
            }
        }
    }

    @Test
    void passesOverLargeMatricesAgreeAtEveryAlignment() {
        for (int n = 400; n < 408; n++) {
            double[] expected = passes(new ScalarMatrixKernels(), new Random(n), 661, n);
            for (Width width : WIDTHS) {
                assertArrayEquals(expected, passes(width.matrix(), new Random(n), 661, n), 1e-9);
            }
        }
    }

    @Test
    void passesOverImagesAgree() throws ReflectiveOperationException {
        for (Width width : WIDTHS) {
            assertEquals("VectorImageKernels", width.image().getClass().getSimpleName());
            for (int n : LENGTHS) {
                assertArrayEquals(middleRow(new ImageKernels(), n), middleRow(width.image(), n), 1e-13);
            }
        }
    }

    private static double[] middleRow(Object kernels, int n) throws ReflectiveOperationException {
        Random random = new Random(n);
        double[] u = gaussian(random, 3 * n);
        double[] ahead = new double[3 * n];
        double[] p = gaussian(random, 6 * n);
        call(kernels, "ascend", u, n, 2 * n, 1, n, 0.3, 0.9, p);
        call(kernels, "descend", p, n, 2 * n, -1, -n, gaussian(random, 3 * n), 0.4, 0.8, u, ahead);
        return Stream.of(p, u, ahead).flatMapToDouble(Arrays::stream).toArray();
    }

    private static void call(Object kernels, String name, Object... arguments) throws ReflectiveOperationException {
        var pass = Arrays.stream(kernels.getClass().getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
        pass.setAccessible(true);
        pass.invoke(kernels, arguments);
    }

    @Test
    void notANumberIsPassedOnFromEveryPlace() {
        for (int at = 0; at < 19; at++) {
            double[] x = new double[19];
            double[] out = new double[19];
            x[at] = Double.NaN;
            for (Width width : WIDTHS) {
                assertEquals(Double.NaN, width.kernels().max(x, true));
                width.kernels().softThreshold(x, 1, out);
                assertEquals(Double.NaN, out[at]);
                width.kernels().clamp(x, -1, 1, out);
                assertEquals(Double.NaN, out[at]);
            }
        }
    }

    @Test
    void aSumHasTheSameBitsColdAndHot() {
        Kernels fresh = Width.load(256).kernels();
        double[] x = gaussian(new Random(1), 203);
        double cold = fresh.dot(x, 0, x, 1, 200);
        for (int call = 0; call < 100_000; call++) {
            assertEquals(cold, fresh.dot(x, 0, x, 1, 200));
        }
    }

    private static double[] passes(Kernels k, Random random, int n) {
        double[] x = gaussian(random, n);
        double[] y = gaussian(random, n);
        double[] z = gaussian(random, n);
        double[] w = gaussian(random, n);
        double[] pairs = gaussian(random, 2 * n);
        return Stream.of(
                        vector(
                                k.dot(x, y),
                                k.dot(x, n / 2, y, 0, n - n / 2),
                                k.sumAbs(x),
                                k.max(x, true),
                                k.max(x, false),
                                k.sumPairNorms(pairs)),
                        into(y.clone(), out -> k.addScaled(0.3, x, n / 3, out, 0, n - n / 3)),
                        into(Arrays.copyOf(y, n + 1), out -> out[n] = k.addScaledThenDot(0.3, pairs, n, n / 3, out, n)),
                        into(y.clone(), out -> k.multiply(x, n / 3, z, n / 4, out, 0, n - n / 3)),
                        into(x.clone(), out -> k.mix(0.3, out, -2, y, out)),
                        into(x.clone(), out -> k.extrapolate(out, 0.3, y, z, out)),
                        into(x.clone(), out -> k.descend(out, 0.3, y, 0.7, z, w, out)),
                        into(x.clone(), out -> k.descend(new Uniform(0, -0.5, 1), out, 0.3, y, 0.7, z, w, out)),
                        into(x.clone(), out -> k.descend(new Uniform(2, 0, 9), out, 0.3, y, 0.7, z, w, out)),
                        into(x.clone(), out -> k.correct(out, 0.3, y, z, 0.7, w, out, out)),
                        into(new double[3], out -> differences(k, x, y, z, w, out)),
                        respond(k, x, y, z, w.clone(), Arrays.copyOf(pairs, n)),
                        into(new double[2], out -> sumAbove(k, x, true, 0.5, -0.2, out)),
                        into(new double[2], out -> sumAbove(k, x, false, 0.5, -0.7, out)),
                        into(x.clone(), out -> k.keepAbove(out, true, 0.5, -0.2, out)),
                        into(x.clone(), out -> k.keepAbove(out, false, 0.5, -0.7, out)),
                        into(x.clone(), out -> k.softThreshold(out, 0.5, out)),
                        into(x.clone(), out -> k.clamp(out, -0.5, 1, out)),
                        into(
                                x.clone(),
                                out -> k.clamp(
                                        out,
                                        y,
                                        Arrays.stream(y).map(low -> low + 1).toArray(),
                                        out)),
                        into(pairs.clone(), out -> k.projectPairs(out, 1, out)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[] respond(
            Kernels k, double[] x, double[] before, double[] w, double[] lastW, double[] lastR) {
        Differences changes = new Differences();
        Differences moves = new Differences();
        k.respond(x, before, w, lastW, lastR, changes, moves);
        return Stream.concat(
                        Stream.of(lastW, lastR),
                        Stream.of(changes, moves)
                                .map(sums -> vector(sums.firstSquared, sums.secondSquared, sums.product)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[] passes(MatrixKernels k, Random random, int lines, int n) {
        double[] a = gaussian(random, lines * n);
        double[] x = gaussian(random, n);
        double[] weights = Arrays.stream(gaussian(random, lines))
                .map(value -> value < -0.5 ? 0 : value)
                .toArray();
        int[] starts = random.ints(8, 0, lines).map(line -> line * n).toArray();
        int[] index = random.ints(n, 0, n).toArray();
        double[] residual = new double[lines];
        return Stream.of(
                        into(new double[lines], out -> k.dotLines(a, lines / 5, lines, x, out)),
                        into(new double[n], out -> k.combineLines(a, weights, n / 5, n, out)),
                        into(new double[n], out -> k.combineShortLines(a, weights, out)),
                        into(new double[n], out -> k.gradient(a, lines / 7, lines, x, weights, residual, out)),
                        residual,
                        product(k, gaussian(random, 37 * n + 96), a, starts, n),
                        vector(k.sparseDot(a, index, n / 4, n, x)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[] into(double[] out, Consumer<double[]> pass) {
        pass.accept(out);
        return out;
    }

    private static void differences(Kernels kernels, double[] u, double[] v, double[] w, double[] z, double[] out) {
        Differences sums = new Differences();
        kernels.differences(u, v, w, z, sums);
        System.arraycopy(new double[] {sums.firstSquared, sums.secondSquared, sums.product}, 0, out, 0, 3);
    }

    private static void sumAbove(
            Kernels kernels, double[] x, boolean absolute, double origin, double level, double[] out) {
        SumAbove above = new SumAbove();
        kernels.sumAbove(x, absolute, origin, level, above);
        out[0] = above.sum;
        out[1] = above.count;
    }

    /** A product of 96 rows, which the tiles of every width divide, added to ones. */
    private static double[] product(MatrixKernels k, double[] a, double[] b, int[] starts, int depth) {
        double[] c = new double[100 * MatrixKernels.TILE_COLUMNS];
        Arrays.fill(c, 1);
        for (int row = 0; row < 96; row += k.tileRows()) {
            k.addTile(a, row, 37, b, starts, 2, depth, c, row + 1, 100);
        }
        return c;
    }
}
