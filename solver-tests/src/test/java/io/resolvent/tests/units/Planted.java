package io.resolvent.tests.units;

import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.gaussian;
import static io.resolvent.tests.Fixtures.layouts;
import static io.resolvent.tests.Fixtures.minus;
import static io.resolvent.tests.Fixtures.times;
import static io.resolvent.tests.Fixtures.transposed;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.image.Denoising;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Composite;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import io.resolvent.program.Program;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import io.resolvent.solve.Result;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Problems built around a known answer, and then stated in random units from 1e-6 to 1e6. */
record Planted(Problem problem, double[] start, Consumer<Result> check) {
    private static final int N = 8;
    private static final int M = 14;

    static final Map<String, Function<Random, Planted>> KINDS = new TreeMap<>(Map.ofEntries(
            Map.entry("dense vi", random -> complementarity(random, 0)),
            Map.entry("sparse vi", random -> complementarity(random, 2)),
            Map.entry("lambda vi", random -> complementarity(random, -1)),
            Map.entry("linear program", random -> program(random, 0)),
            Map.entry("quadratic program", random -> program(random, 1)),
            Map.entry("game", Planted::game),
            Map.entry("split", Planted::split),
            Map.entry("least squares", random -> leastSquares(random, false)),
            Map.entry("lasso", random -> leastSquares(random, true)),
            Map.entry("logistic", Planted::logistic),
            Map.entry("composite", Planted::deviations),
            Map.entry("denoising", Planted::denoising)));

    /** Draws whose units span one power of ten instead of twelve, so that the methods without a scaling converge too. */
    static final class Mild extends Random {
        private static final long serialVersionUID = 1L;

        Mild(long seed) {
            super(seed);
        }
    }

    private static double unit(Random random) {
        return Math.pow(10, (random instanceof Mild ? 1 : 12) * (random.nextDouble() - 0.5));
    }

    private static double[] units(Random random, int count) {
        return each(count, i -> unit(random));
    }

    /** Positive in the even places, and zero in the odd. */
    private static double[] alternating(Random random, int length, int parity) {
        return each(length, i -> i % 2 == parity ? 0.5 + random.nextDouble() : 0);
    }

    private static Planted of(Problem problem, double[] x, double[] units) {
        return new Planted(
                problem,
                each(x.length, j -> 1e3 * units[j]),
                result -> assertArrayEquals(x, each(x.length, j -> result.solution()[j] / units[j]), 2e-3));
    }

    private static Planted complementarity(Random random, int layout) {
        Matrix g = gaussian(random, N, N);
        Matrix m = each(N, N, (i, j) -> g.get(i, j) - g.get(j, i) + (i.equals(j) ? 1 : 0));
        double[] x = alternating(random, N, 0);
        double[] q = minus(alternating(random, N, 1), times(m, x));
        double[] d = units(random, N);
        double whole = unit(random);
        Matrix scaled = each(N, N, (i, j) -> whole * m.get(i, j) / d[i] / d[j]);
        double[] offset = each(N, i -> whole * q[i] / d[i]);
        Operator f = (z, out) -> {
            scaled.apply(z, out);
            Arrays.setAll(out, i -> out[i] + offset[i]);
        };
        return of(
                layout < 0
                        ? Inclusion.of(Sets.nonNegative(), f).withDefaultStart(new double[N])
                        : Inclusion.complementarity(layouts(scaled).get(layout), offset),
                x,
                d);
    }

    /** Half the rows hold with equality, and as many variables are off their bound. */
    private static Planted program(Random random, double curvature) {
        Matrix g = gaussian(random, N, N);
        Matrix a = each(N, N, (i, j) -> g.get(i, j) + (i.equals(j) ? 4 : 0));
        double[] x = alternating(random, N, 0);
        double[] b = minus(times(a, x), alternating(random, N, 1));
        double[] priced = times(transposed(a), alternating(random, N, 0));
        double[] reduced = alternating(random, N, 1);
        double[] d = units(random, N);
        double[] e = units(random, N);
        double whole = unit(random);
        double[] none = each(N, i -> POSITIVE_INFINITY);
        Program program = Program.minimize(each(N, j -> whole * (priced[j] + reduced[j] - curvature * x[j]) / d[j]))
                .withQuadratic(each(N, N, (i, j) -> i.equals(j) ? whole * curvature / d[i] / d[i] : 0))
                .withBounds(new double[N], none)
                .subjectTo(each(N, N, (i, j) -> e[i] * a.get(i, j) / d[j]), each(N, i -> e[i] * b[i]), none);
        return of(program, x, d);
    }

    /** A diagonal game, whose value is the inverse of the sum of inverses, with one more row that is forbidden. */
    private static Planted game(Random random) {
        double[] prizes = each(N, i -> 1 + random.nextDouble());
        double value = 1 / Arrays.stream(prizes).map(prize -> 1 / prize).sum();
        double whole = unit(random);
        double penalty = Math.max(unit(random), 1);
        Game game = Game.of(each(N + 1, N, (i, j) -> whole * (i == N ? -penalty : i.equals(j) ? prizes[i] : 0)));
        return new Planted(
                game,
                each(2 * N + 1, i -> 1e3 * i),
                result -> assertEquals(value, result.objective().orElseThrow() / whole, 1e-5));
    }

    private static Planted split(Random random) {
        Matrix t = gaussian(random, M, N);
        double[] image = times(t, alternating(random, N, 0));
        double[] d = units(random, N);
        double[] e = units(random, M);
        Split split = Split.of(
                Sets.box(new double[N], times(2, d)),
                each(M, N, (i, j) -> e[i] * t.get(i, j) / d[j]),
                Sets.box(each(M, i -> e[i] * (image[i] - 0.1)), each(M, i -> e[i] * (image[i] + 0.1))));
        return new Planted(split, times(1e3, d), result -> {
            double[] x = each(N, j -> result.solution()[j] / d[j]);
            assertArrayEquals(each(N, j -> 1), x, 1 + 1e-4);
            assertArrayEquals(image, times(t, x), 0.1 + 1e-4);
        });
    }

    /** Each row comes twice, with opposite errors, so the planted x is the best fit. */
    private static Planted leastSquares(Random random, boolean regression) {
        Matrix a = gaussian(random, M, N);
        double[] x = each(N, j -> 0.5 + random.nextDouble());
        double[] fit = times(a, x);
        double[] d = units(random, N);
        double whole = unit(random);
        Matrix scaled = each(2 * M, N, (i, j) -> whole * a.get(i / 2, j) / d[j]);
        double[] b = each(2 * M, i -> whole * (fit[i / 2] + (i % 2 == 0 ? 0.1 : -0.1)));
        return of(regression ? Lasso.of(scaled, b, 0) : Inclusion.leastSquares(Sets.nonNegative(), scaled, b), x, d);
    }

    /** Each column marks its own rows, of which j + 2 are positive and one is not: its coefficient is log(j + 2). */
    private static Planted logistic(Random random) {
        int[] owner = IntStream.range(0, 4)
                .flatMap(j -> IntStream.range(0, j + 3).map(k -> j))
                .toArray();
        double[] d = units(random, 4);
        Logistic problem = Logistic.of(
                each(owner.length, 4, (i, j) -> owner[i] == j ? 1 / d[j] : 0),
                each(owner.length, i -> i > 0 && owner[i - 1] == owner[i] ? 1 : -1),
                0);
        return new Planted(
                problem,
                times(3, d),
                result -> assertArrayEquals(
                        each(4, j -> Math.log(j + 2)), each(4, j -> result.solution()[j] / d[j]), 1e-2));
    }

    /** Each row comes three times, and the median of its targets is the planted fit. */
    private static Planted deviations(Random random) {
        Matrix a = gaussian(random, M, N);
        double[] x = gaussian(random, N);
        double[] fit = times(a, x);
        double[] d = units(random, N);
        double whole = unit(random);
        Composite.Term misfit = Composite.Term.of(
                        Prox.l1(unit(random)), each(3 * M, N, (i, j) -> whole * a.get(i / 3, j) / d[j]))
                .shiftedBy(each(3 * M, i -> whole * (fit[i / 3] + (i % 3 - 1) * random.nextDouble())));
        return of(Composite.of(Sets.everything(), misfit), x, d);
    }

    /** A step between two flat halves, each of which moves towards the other by λ over its width. */
    private static Planted denoising(Random random) {
        double whole = unit(random);
        return of(
                Denoising.of(each(2, N, (i, j) -> j < N / 2 ? 0 : whole), 0.4 * whole),
                each(2 * N, k -> k % N < N / 2 ? 0.1 : 0.9),
                each(2 * N, k -> whole));
    }
}
