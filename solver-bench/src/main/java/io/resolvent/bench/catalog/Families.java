package io.resolvent.bench.catalog;

import static io.resolvent.bench.catalog.Instances.gaussian;
import static io.resolvent.bench.catalog.Instances.random;
import static io.resolvent.bench.catalog.Instances.shape;

import io.resolvent.bench.posing.Restoration;
import io.resolvent.bench.support.Vectors;
import io.resolvent.image.Denoising;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Composite;
import io.resolvent.problem.Cournot;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The built-in test problems. */
final class Families {
    private record Entry(
            String name,
            String description,
            List<String> sizes,
            double tolerance,
            BiFunction<String, Long, Problem> generator,
            BiFunction<String, Long, double[]> original,
            boolean isImage,
            BiFunction<String, Long, List<double[]>> known,
            BiFunction<String, Long, double[]> seen)
            implements Family {
        Entry solvedBy(Function<Integer, List<double[]>> bySize) {
            return new Entry(
                    name,
                    description,
                    sizes,
                    tolerance,
                    generator,
                    original,
                    isImage,
                    (size, seed) -> bySize.apply(shape(size)[0]),
                    seen);
        }

        @Override
        public List<double[]> solutions(String size, long seed) {
            return known.apply(size, seed);
        }

        Entry recovering(BiFunction<String, Long, double[]> truth, boolean image) {
            return new Entry(name, description, sizes, tolerance, generator, truth, image, known, seen);
        }

        @Override
        public double[] observed(String size, long seed) {
            return seen.apply(size, seed);
        }

        @Override
        public Problem create(String size, long seed) {
            return generator.apply(size, seed);
        }

        @Override
        public double[] truth(String size, long seed) {
            return original.apply(size, seed);
        }

        @Override
        public int imageWidth(String size) {
            return isImage ? shape(size)[1] : 0;
        }
    }

    private static final String SENSING = "120x512 360x1536 1200x5120";

    static final List<Family> ALL = List.of(
            of(
                            "lasso",
                            "compressed sensing at 0.01 of the largest lambda",
                            "120x512 480x2048 2000x8192",
                            1e-6,
                            (size, seed) -> lasso(size, seed).withLambdaRatio(0.01))
                    .recovering(Families::signal, false),
            of("elastic-net", "the same with l2 = 1", SENSING, 1e-6, (size, seed) -> lasso(size, seed)
                    .withL2(1)
                    .withLambdaRatio(0.01)),
            of("nonnegative-lasso", "the same with x >= 0 and a positive signal", SENSING, 1e-6, Families::nonNegative),
            of("l1-ball", "least squares on an L1 ball just inside the signal", SENSING, 1e-6, Families::l1Ball)
                    .recovering(Families::signal, false),
            of(
                    "logistic",
                    "sparse logistic regression at 0.1 of the largest lambda",
                    "100x50 500x500 2000x2000",
                    1e-6,
                    Families::logistic),
            of(
                    "harker-pang",
                    "Harker and Pang's linear complementarity problem",
                    "20 200 1000",
                    1e-6,
                    Families::harkerPang),
            of(
                    "nearly-skew",
                    "a variational inequality on a box that is nearly a rotation",
                    "20 200 1000",
                    1e-6,
                    Families::nearlySkew),
            of(
                    "game",
                    "a zero-sum game with Gaussian payoffs",
                    "20 100 500",
                    1e-4,
                    (size, seed) -> Game.of(gaussian(random(seed), shape(size)[0], shape(size)[1], 0))),
            of("cournot", "a Cournot market of this many firms", "5 50 500", 1e-6, Families::cournot),
            of(
                    "split",
                    "split feasibility: a box mapped into a small ball",
                    "40x60 200x300 1000x1500",
                    1e-6,
                    Families::split),
            of(
                    "equilibrium",
                    "a split problem with an affine equilibrium",
                    "20x30 100x150 500x750",
                    1e-4,
                    Families::equilibrium),
            of(
                    "composite",
                    "one-dimensional total variation on a box, in primal-dual form",
                    "100 1000 10000",
                    1e-4,
                    Families::composite),
            of("denoise", "total-variation denoising of a generated picture", "32 128 512", 1e-3, Families::denoise)
                    .recovering(Families::picture, true),
            of(
                    "monotone-matrix",
                    "the zero of a monotone affine map, through its resolvent",
                    "20 200 1000",
                    1e-6,
                    Families::monotoneMatrix),
            restored(
                    "deblur",
                    "a blurred picture, restored within its grey levels",
                    (size, seed) -> Restoration.deblurring(
                            picture(size, seed), shape(size)[1], Restoration.USUAL, afterPicture(size, seed))),
            of(
                    "control",
                    "an oscillator steered by a bounded force, in this many steps",
                    "100 1000 10000",
                    1e-6,
                    InverseProblems::control),
            of(
                    "transport",
                    "a linear program: shipping from this many sources to sinks",
                    "6 30 100",
                    1e-4,
                    Instances::transport),
            restored(
                    "inpaint",
                    "a picture of which half the pixels are lost",
                    (size, seed) -> Restoration.inpainting(
                            picture(size, seed), shape(size)[1], Restoration.USUAL, afterPicture(size, seed))),
            fixed(
                            "pseudo-ball",
                            "(1.5 - |x|)x on the unit ball; pseudo-monotone",
                            "10 100 1000",
                            Literature::pseudoBall)
                    .solvedBy(Families::origin),
            fixed(
                            "pseudo-box",
                            "(|x| + 1/(|x| + 0.5))x on a shrinking box; pseudo-monotone",
                            "10 100 1000",
                            Literature::pseudoBox)
                    .solvedBy(Families::origin),
            fixed(
                            "fractional",
                            "a quadratic over a linear function on a box; pseudo-monotone",
                            "5",
                            Literature::fractional)
                    .solvedBy(n -> List.of(Vectors.filled(n, 1))),
            fixed("sun", "Sun's complementarity problem; not known to be monotone", "10 100 1000", Literature::sun)
                    .solvedBy(n -> List.of(Literature.solutionOfSun(n))),
            fixed(
                            "kojima-shindo",
                            "Kojima and Shindo's complementarity problem; not monotone",
                            "4",
                            Literature::kojimaShindo)
                    .solvedBy(n -> Literature.solutionsOfKojimaShindo()),
            of(
                            "harker-pang-polyhedron",
                            "Harker and Pang's operator on 60 random inequalities",
                            "20 40 60",
                            1e-6,
                            (size, seed) -> Literature.harkerPangOnAPolyhedron(random(seed), shape(size)[0]))
                    .solvedBy(Families::origin),
            fixed(
                            "l2-integral",
                            "an integral operator on the unit ball of L2, at this many points",
                            "50 200 1000",
                            Literature::integral)
                    .solvedBy(Families::origin),
            fixed(
                            "rocket-car",
                            "a car brought near rest by a bounded force, in this many steps",
                            "50 200 1000",
                            Literature::rocketCar)
                    .solvedBy(n -> List.of(Literature.solutionOfRocketCar(n))),
            fixed(
                            "oscillator",
                            "bang-bang control of an oscillator, whose F is constant",
                            "60 240 960",
                            Literature::oscillator)
                    .solvedBy(n -> List.of(Literature.solutionOfOscillator(n))));

    private Families() {}

    private static Entry of(
            String name,
            String description,
            String sizes,
            double tolerance,
            BiFunction<String, Long, Problem> generator) {
        return new Entry(
                name,
                description,
                List.of(sizes.split(" ", -1)),
                tolerance,
                generator,
                (size, seed) -> new double[0],
                false,
                (size, seed) -> List.of(),
                (size, seed) -> new double[0]);
    }

    private static Entry restored(
            String name, String description, BiFunction<String, Long, Restoration.Spoilt> spoiling) {
        return new Entry(
                name,
                description,
                List.of("32", "100", "320"),
                1e-4,
                spoiling.andThen(Restoration.Spoilt::problem),
                Families::picture,
                true,
                (size, seed) -> List.of(),
                spoiling.andThen(Restoration.Spoilt::seen));
    }

    /** A family that has one problem of each size, whatever the seed. */
    private static Entry fixed(String name, String description, String sizes, IntFunction<Problem> generator) {
        return of(name, description, sizes, 1e-6, (size, seed) -> generator.apply(shape(size)[0]));
    }

    private static List<double[]> origin(int n) {
        return List.of(new double[n]);
    }

    /** The seed's random numbers that the picture did not take. */
    private static Random afterPicture(String size, long seed) {
        Random random = random(seed);
        Instances.picture(random, shape(size)[0], shape(size)[1]);
        return random;
    }

    private static double[] signal(String size, long seed) {
        return Instances.sensing(size, seed).signal();
    }

    private static double[] picture(String size, long seed) {
        return Instances.picture(random(seed), shape(size)[0], shape(size)[1]);
    }

    private static Lasso lasso(String size, long seed) {
        Instances.Sensing data = Instances.sensing(size, seed);
        return Lasso.of(data.matrix(), data.b(), 0);
    }

    private static Problem nonNegative(String size, long seed) {
        Instances.Sensing data = Instances.sensing(size, seed);
        double[] b = Instances.times(
                data.matrix(), Arrays.stream(data.signal()).map(Math::abs).toArray());
        return Lasso.of(data.matrix(), b, 0).positive().withLambdaRatio(0.01);
    }

    private static Problem l1Ball(String size, long seed) {
        Instances.Sensing data = Instances.sensing(size, seed);
        return Inclusion.leastSquares(
                Sets.l1Ball(0.95 * Arrays.stream(data.signal()).map(Math::abs).sum()), data.matrix(), data.b());
    }

    private static Problem logistic(String size, long seed) {
        Instances.Sensing data = Instances.sensing(size, seed);
        Random random = random(~seed);
        double[] labels = Arrays.stream(data.b())
                .map(score -> random.nextDouble() * (1 + Math.exp(-score)) < 1 ? 1 : -1)
                .toArray();
        return Logistic.of(data.matrix(), labels, 0).withLambdaRatio(0.1);
    }

    private static Problem harkerPang(String size, long seed) {
        Random random = random(seed);
        int n = shape(size)[0];
        return Inclusion.complementarity(
                Instances.harkerPang(random, n, 1), random.doubles(n, -500, 0).toArray());
    }

    private static Problem nearlySkew(String size, long seed) {
        Random random = random(seed);
        int n = shape(size)[0];
        return Inclusion.affine(
                Sets.box(-1, 1),
                Instances.harkerPang(random, n, 0),
                random.doubles(n, -5, 5).toArray());
    }

    private static Problem monotoneMatrix(String size, long seed) {
        Random random = random(seed);
        int n = shape(size)[0];
        return Inclusion.of(Prox.monotone(Instances.harkerPang(random, n, 1))
                        .plusLinear(gaussian(random, n))
                        .scaled(0.01 / n))
                .withDefaultStart(new double[n]);
    }

    private static Problem cournot(String size, long seed) {
        Random random = random(seed);
        int n = shape(size)[0];
        return Cournot.market(
                random.doubles(n, 2, 10).toArray(), random.doubles(n, 0.8, 1.2).toArray(), 1000.0 * n, 1.1);
    }

    private static Problem split(String size, long seed) {
        Random random = random(seed);
        Matrix map = gaussian(random, shape(size)[0], shape(size)[1], 0);
        double[] centre = Instances.times(
                map, random.doubles(map.columns(), -1, 1).map(Math::cbrt).toArray());
        return Split.of(Sets.box(-1, 1), map, Sets.ball(0.01 * Vectors.norm(centre), centre));
    }

    private static Problem equilibrium(String size, long seed) {
        Random random = random(seed);
        Matrix map = gaussian(random, shape(size)[0], shape(size)[1], 0);
        double[] solution = random.doubles(map.columns(), -0.5, 0.5).toArray();
        double[] slopes = random.doubles(map.columns(), 3, 6).toArray();
        return Split.of(Sets.box(-1, 1), map, Sets.ball(0.1, Instances.times(map, solution)))
                .withEquilibrium(Sets.box(-1, 1), (x, out) -> {
                    for (int i = 0; i < x.length; i++) {
                        out[i] = slopes[i] * (x[i] - solution[i]);
                    }
                });
    }

    private static Problem composite(String size, long seed) {
        Random random = random(seed);
        int n = shape(size)[0];
        double[] levels = random.doubles(n / 20 + 1).toArray();
        double[] f = Instances.noisy(
                random, IntStream.range(0, n).mapToDouble(i -> levels[i / 20]).toArray());
        return Composite.of(
                        Sets.box(0, 1), Composite.Term.of(Prox.l1(0.2), LinearMap.convolution(new double[] {1, -1}, n)))
                .withSmooth((x, out) -> Vectors.mix(1, x, -1, f, out), 1)
                .cocoercive();
    }

    private static Problem denoise(String size, long seed) {
        Random random = random(seed);
        int[] shape = shape(size);
        return Denoising.of(
                Matrix.rowMajor(
                        shape[0], shape[1], Instances.noisy(random, Instances.picture(random, shape[0], shape[1]))),
                0.1);
    }
}
