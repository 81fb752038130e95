package io.resolvent.tests.linear;

import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.norm;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.transposed;
import static io.resolvent.tests.Fixtures.using;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.resolvent.bench.process.Child;
import io.resolvent.kernel.internal.Active;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.GramColumns;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.method.Fista;
import io.resolvent.method.InertialLike;
import io.resolvent.method.Method;
import io.resolvent.method.Tseng;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.regression.Lasso;
import io.resolvent.solve.Solver;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import io.resolvent.tests.Slow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gradient from Gram columns, against plain loops. */
class GramColumnsTest {
    @TempDir
    Path folder;

    /** Neighbouring columns differ by the share that is their own, and their sizes span so many decades. */
    static Matrix design(Random random, int m, int n, double own, int decades) {
        double[] a = gaussian(random, m * n);
        for (int k = m; k < a.length; k++) {
            a[k] = Math.sqrt(1 - own * own) * a[k - m] + own * a[k];
        }
        double[] units =
                random.doubles(n).map(power -> Math.pow(10, decades * power)).toArray();
        return Matrix.columnMajor(m, n, each(m * n, k -> a[k] * units[k / m]));
    }

    /** The support wanders over all columns, so that far more are made than can be kept. */
    @ParameterizedTest
    @CsvSource({"16, 3", "17, 70", "40, 300", "300, 40", "130, 1030", "1100, 1000"})
    void everyValueIsThePlainOneAndMostNeedNoProduct(int m, int n) {
        assumeTrue(Active.VECTOR);
        Random random = new Random(m);
        Matrix byColumns = gaussian(random, m, n);
        double[] b = gaussian(random, m);
        Matrix adjoint = transposed(byColumns);
        for (Matrix a : Fixtures.layouts(byColumns).subList(0, 2)) {
            Multiplier products = Multiplier.of(a);
            GramColumns gram = GramColumns.of(a.storage(), products, UnaryOperator.identity());
            int[] plain = {0};
            double[] x = new double[n];
            double[] out = new double[n];
            int[] support = new int[Math.min(m / 4, n)];
            int steps = 600;
            for (int k = 0; k < steps; k++) {
                int place = random.nextInt(support.length);
                if (k % 3 == 0) {
                    x[support[place]] = 0;
                    support[place] = random.nextInt(n);
                }
                x[support[place]] = random.nextGaussian();
                gram.evaluate(
                        x,
                        k % 50 == 49,
                        (at, value) -> {
                            plain[0]++;
                            products.leastSquaresGradient(at, b, new double[m], value);
                        },
                        out);
                if (m * n < 20_000 || k % 100 == 98) {
                    double[] expected = times(adjoint, minus(times(a, x), b));
                    assertTrue(norm(minus(expected, out)) < 1e-13 * norm(expected), "step " + k);
                }
            }
            assertTrue(plain[0] >= steps / 50 && plain[0] < steps / 3, plain[0] + " plain products");
        }
    }

    @Test
    void aFarPointLeavesNoRoundingBehind() {
        Random random = new Random(3);
        List<Matrix> layouts = Fixtures.layouts(gaussian(random, 400, 5));
        double[] b = gaussian(random, 400);
        Solver.Configured solver =
                using("forward-backward").tolerance(0).maxIterations(60).startingAt(each(5, j -> 1e12));
        double[] plain = solver.solve(Inclusion.leastSquares(Prox.l1(1), layouts.get(2), b))
                .solution();
        assertArrayEquals(
                plain,
                solver.solve(Inclusion.leastSquares(Prox.l1(1), layouts.get(0), b))
                        .solution(),
                1e-13);
    }

    /** A sparse matrix takes plain products throughout. The contraction's step length amplifies rounding, even between two plain layouts. */
    @ParameterizedTest
    @CsvSource({
        "fista:restart=none, 1, 0, 1e-12",
        "tseng, 1e-4, 0, 1e-12",
        "forward-backward, 1e-6, 6, 1e-12",
        "contraction, 0.1, 3, 1e-11"
    })
    void aSolveFollowsThePlainOne(String method, double own, int decades, double bound) {
        Random random = new Random(1);
        List<Matrix> layouts = Fixtures.layouts(design(random, 60, 24, own, decades));
        double[] b = gaussian(random, 60);
        double[] weights = random.doubles(60, 0.5, 2).toArray();
        List<Function<Matrix, Problem>> problems = List.of(
                a -> Inclusion.leastSquares(Sets.l1Ball(0.5), a, b),
                a -> Lasso.of(a, b, 0).withLambdaRatio(0.1),
                a -> Lasso.of(a, b, 0)
                        .withIntercept()
                        .standardized()
                        .withWeights(weights)
                        .withLambdaRatio(0.1));
        for (Function<Matrix, Problem> problem : problems) {
            Solver.Configured solver = using(method).tolerance(0).maxIterations(400);
            double[] plain = solver.solve(problem.apply(layouts.get(2))).solution();
            double[] quick = solver.solve(problem.apply(layouts.get(0))).solution();
            assertTrue(
                    norm(minus(plain, quick)) <= bound * norm(plain),
                    () -> "" + norm(minus(plain, quick)) / norm(plain));
        }
    }

    /** Prints the last iterates of some solves, on well- and ill-conditioned matrices. */
    static final class Iterates {
        public static void main(String[] none) {
            for (double own : new double[] {1, 1e-2, 1e-7}) {
                Random random = new Random(2);
                Matrix a = design(random, 70, 150, own, own < 1 ? 2 : 0);
                double[] b = gaussian(random, 70);
                Matrix square = each(70, 70, (i, j) -> a.get(i, j) - a.get(j, i));
                print(Fista.plain(), Lasso.of(a, b, 0).withLambdaRatio(0.3));
                print(Tseng.fixed().withInertia(0.01, 0.02), Lasso.of(a, b, 0).withLambdaRatio(0.3));
                print(InertialLike.plain(), Inclusion.leastSquares(Sets.l1Ball(0.1), a, b));
                print(Tseng.fixed(), Inclusion.affine(Sets.box(-1, 1), square, b));
            }
        }

        static void print(Method method, Problem problem) {
            double[] x = Solver.using(method)
                    .tolerance(0)
                    .maxIterations(1000)
                    .solve(problem)
                    .solution();
            System.out.println(Arrays.stream(x).mapToObj(Double::toString).collect(Collectors.joining(" ")));
        }
    }

    private List<double[]> iterates(String flag) {
        String classPath = System.getProperty("java.class.path");
        return Run.java(
                        folder,
                        Child.VECTOR_MODULE,
                        flag,
                        "-Dresolvent.root=" + Fixtures.ROOT,
                        "-cp",
                        classPath,
                        Iterates.class.getName())
                .exits(0)
                .out()
                .lines()
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    @Slow
    void alignmentChangesNoBitAndTheScalarPathAgrees() {
        List<double[]> aligned = iterates(Active.ALIGNING);
        List<double[]> unaligned = iterates("-XX:ObjectAlignmentInBytes=8");
        List<double[]> scalar = iterates("-Dresolvent.kernels=scalar");
        assertEquals(12, aligned.size());
        for (int i = 0; i < aligned.size(); i++) {
            assertArrayEquals(aligned.get(i), unaligned.get(i));
            double error = norm(minus(aligned.get(i), scalar.get(i))) / norm(scalar.get(i));
            assertTrue(error <= 1e-12, "solve " + i + ": " + error);
        }
    }
}
