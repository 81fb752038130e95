package io.resolvent.tests.problem;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.Matrix;
import io.resolvent.program.Program;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A small program that is built around its outcome, from small whole numbers. It is degenerate and rank-deficient more often
 * than not, and is handed to the solver in other units. Its checks are in its own units, and use nothing of the solver's.
 */
final class PlantedProgram {
    final Status outcome;
    private final Random random;
    private final int n;
    private final int m;

    /** The rows of A, and then those of the identity, so that bounds and constraints are treated alike. */
    private final double[][] rows;

    private final double[] low;
    private final double[] high;
    private final double[][] q;
    private final double[] c;
    private final double[] x;
    private final double[] prices;
    private final double[] columnUnits;
    private final double[] rowUnits;

    PlantedProgram(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        outcome = List.of(Status.CONVERGED, Status.CONVERGED, Status.INFEASIBLE, Status.UNBOUNDED)
                .get(random.nextInt(4));
        n = 1 + random.nextInt(12);
        m = 2 + random.nextInt(10);
        rows = new double[m + n][n];
        low = new double[m + n];
        high = new double[m + n];
        prices = new double[m + n];
        q = new double[n][n];
        x = sparse(n, random.nextInt(5) == 0 ? 0 : 0.7);
        double[] ray = sparse(n, 0.5);
        ray[0] = 1;
        drawRows(ray);
        c = new double[n];
        Arrays.setAll(c, j -> column(j, prices) - dot(q[j], x));
        if (outcome == Status.INFEASIBLE) {
            contradict();
        } else if (outcome == Status.UNBOUNDED) {
            open(ray);
        }
        int decades = 3 * random.nextInt(3);
        columnUnits = random.doubles(n, -1, 1)
                .map(power -> Math.pow(10, decades * power))
                .toArray();
        rowUnits = random.doubles(m, -1, 1)
                .map(power -> Math.pow(10, decades * power))
                .toArray();
    }

    private double[] sparse(int length, double density) {
        return random.doubles(length)
                .map(draw -> draw < density ? random.nextInt(11) - 5 : 0)
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double[] abs(double[] a) {
        return Arrays.stream(a).map(Math::abs).toArray();
    }

    /** Entry j of the sum of the first rows, with these weights. */
    private double column(int j, double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * rows[i][j])
                .sum();
    }

    private void drawRows(double[] ray) {
        double density = 0.2 + 0.6 * random.nextDouble();
        double far = random.nextInt(3) == 0 ? Math.pow(10, 9 + 3 * random.nextInt(3)) : POSITIVE_INFINITY;
        boolean hasLargeCosts = random.nextInt(4) == 0;
        for (int i = 0; i < m + n; i++) {
            if (i >= m) {
                rows[i][i - m] = 1;
            } else {
                rows[i] = i > 0 && random.nextInt(6) == 0 ? rows[random.nextInt(i)].clone() : sparse(n, density);
            }
            double value = dot(rows[i], x);
            low[i] = List.of(value, value, value - 1 - random.nextInt(5), -far, -far)
                    .get(random.nextInt(5));
            high[i] = List.of(value, value + 1 + random.nextInt(5), far, far).get(random.nextInt(4));
            double price = (random.nextInt(7) - 3) * (hasLargeCosts && i >= m && random.nextInt(4) == 0 ? 1e8 : 1);
            prices[i] = (price > 0 ? low[i] : high[i]) == value ? price : 0;
        }
        for (int rank = random.nextBoolean() ? 0 : 1 + random.nextInt(n); rank > 0; rank--) {
            double[] b = sparse(n, density);
            b[0] -= outcome == Status.UNBOUNDED ? dot(b, ray) : 0;
            for (int j = 0; j < n * n; j++) {
                q[j / n][j % n] += b[j / n] * b[j % n];
            }
        }
    }

    /** The first row becomes a sum of others that are tight at x, and is asked to be less than they allow. */
    private void contradict() {
        double[] weights = sparse(m + n, 0.5);
        Arrays.setAll(weights, i -> i > 0 && (weights[i] > 0 ? low[i] : high[i]) == dot(rows[i], x) ? weights[i] : 0);
        rows[0] = IntStream.range(0, n).mapToDouble(j -> column(j, weights)).toArray();
        low[0] = NEGATIVE_INFINITY;
        high[0] = dot(rows[0], x) - (random.nextBoolean() ? 1 : 0.01);
    }

    /** Removes the bounds in the ray's way, and makes the cost fall along it. */
    private void open(double[] ray) {
        for (int i = 0; i < m + n; i++) {
            low[i] = dot(rows[i], ray) < 0 ? NEGATIVE_INFINITY : low[i];
            high[i] = dot(rows[i], ray) > 0 ? POSITIVE_INFINITY : high[i];
        }
        Arrays.setAll(c, j -> ray[j] != 0 && Math.abs(c[j]) > 1e7 ? 1 : c[j]);
        c[0] -= dot(c, ray) + 1;
    }

    private static double[] each(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }

    private Matrix scaled(double[][] entries, double[] units) {
        return Matrix.rowMajor(
                units.length,
                n,
                each(units.length * n, k -> entries[k / n][k % n] * (units[k / n] * columnUnits[k % n])));
    }

    Program program() {
        return Program.minimize(each(n, j -> c[j] * columnUnits[j]))
                .withQuadratic(scaled(q, columnUnits))
                .withBounds(each(n, j -> low[m + j] / columnUnits[j]), each(n, j -> high[m + j] / columnUnits[j]))
                .subjectTo(
                        scaled(rows, rowUnits),
                        each(m, i -> low[i] * rowUnits[i]),
                        each(m, i -> high[i] * rowUnits[i]));
    }

    /** What is wrong with a result; empty if nothing is. */
    String fault(Result result) {
        if (result.status() != outcome) {
            return result + ", and not " + outcome;
        }
        double[] found = each(n, j -> result.solution()[j] * columnUnits[j]);
        if (outcome == Status.INFEASIBLE) {
            return refutes(each(m, i -> result.ray()[i] * rowUnits[i])) ? "" : "the ray proves nothing";
        }
        if (!isFeasible(found)) {
            return "the point is not feasible";
        }
        if (outcome == Status.UNBOUNDED) {
            return descends(each(n, j -> result.ray()[j] * columnUnits[j])) ? "" : "the ray is no endless descent";
        }
        if (Math.abs(objective(found) - objective(x))
                > 1e-5 * (1 + Math.abs(objective(x))) + 1e-15 * dot(abs(c), abs(found))) {
            return "the objective is " + objective(found) + ", and not " + objective(x);
        }
        return pricesThePlantedPoint(each(m, i -> result.dual()[i] * rowUnits[i])) ? "" : "the dual is wrong";
    }

    private double objective(double[] point) {
        return dot(c, point) + dot(point, each(n, j -> dot(q[j], point))) / 2;
    }

    private boolean isFeasible(double[] point) {
        return IntStream.range(0, m + n).allMatch(i -> {
            double value = dot(rows[i], point);
            double terms = dot(abs(rows[i]), abs(point));
            // Large terms excuse no more than their rounding.
            return Math.max(low[i] - value, value - high[i]) <= Math.min(1e-5 * (1 + terms), 0.005 + 1e-12 * terms);
        });
    }

    private double terms(int j, double[] y) {
        return IntStream.range(0, m)
                .mapToDouble(i -> Math.abs(y[i] * rows[i][j]))
                .sum();
    }

    /** Every dual solution goes with every primal one: it may price only those bounds that the planted point is on. */
    private boolean pricesThePlantedPoint(double[] y) {
        return IntStream.range(0, m + n).allMatch(i -> {
            int j = i - m;
            double price = i < m ? y[i] : c[j] + dot(q[j], x) - column(j, y);
            double size = i < m ? Arrays.stream(abs(y)).sum() : Math.abs(c[j]) + dot(abs(q[j]), abs(x)) + terms(j, y);
            return Math.abs(price) <= 1e-4 * (1 + size) || (price > 0 ? low[i] : high[i]) == dot(rows[i], x);
        });
    }

    /** Farkas: over the allowed values, the least of ⟨y, Ax⟩ by the rows exceeds the greatest by the bounds. */
    private boolean refutes(double[] y) {
        return IntStream.range(0, m + n)
                        .mapToDouble(i -> {
                            double weight = i < m ? y[i] : -column(i - m, y);
                            boolean vanishes = Math.abs(weight) <= (i < m ? 0 : 1e-8 * terms(i - m, y));
                            return vanishes ? 0 : weight * (weight > 0 ? low[i] : high[i]);
                        })
                        .sum()
                > 0;
    }

    private boolean descends(double[] d) {
        IntPredicate staysFeasible = i -> Math.abs(dot(rows[i], d)) <= 1e-8 * dot(abs(rows[i]), abs(d))
                || Double.isInfinite(dot(rows[i], d) > 0 ? high[i] : low[i]);
        return dot(c, d) < 0
                && IntStream.range(0, m + n).allMatch(staysFeasible)
                && Arrays.stream(q).allMatch(row -> Math.abs(dot(row, d)) <= 1e-8 * dot(abs(row), abs(d)));
    }

    @Override
    public String toString() {
        return Arrays.deepToString(
                new Object[] {"c", c, "Q", q, "A", Arrays.copyOf(rows, m), "low", low, "high", high, "x", x});
    }
}
