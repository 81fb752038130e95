package io.resolvent.bench.papers;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.catalog.Literature;
import io.resolvent.bench.support.Vectors;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.method.DescentProjection;
import io.resolvent.method.Mann;
import io.resolvent.method.Method;
import io.resolvent.method.Sequence;
import io.resolvent.method.Step;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

final class JolaosoMebawonduMewomo {
    private static final int[][] TABLE_1 = {{50, 22, 32}, {200, 23, 33}, {500, 24, 35}, {1000, 24, 35}};

    private static final double[][] SECONDS_1 = {
        {1.1185, 1.15799}, {1.7821, 2.1582}, {3.4738, 10.7083}, {8.2317, 12.5352}
    };
    private static final double[][] SECONDS_2 = {
        {1.3210, 2.9709, 6.1351}, {10.4288, 20.2761, 34.9238}, {1.5861, 2.9477, 6.1550}, {2.3602, 9.7439, 17.3865}
    };

    private JolaosoMebawonduMewomo() {}

    static List<Experiment> experiments(int mostRows) {
        return List.of(box(-5, mostRows), box(5, mostRows), functions());
    }

    private static Experiment box(int slope, int mostRows) {
        Experiment table = new Experiment(
                "jmm-table-1" + (slope > 0 ? "-monotone" : ""),
                "Jolaoso, Mebawondu and Mewomo, Table 1, "
                        + (slope > 0 ? "with the monotone B2 = 5x" : "with B2 = -5x as printed"),
                "Iterations until a step is shorter than 1e-6. Chosen here: Q the GCD matrix, P = 2Q, theta = 0.5, factor 2, seed 1.",
                "Alg. 3",
                "without inertia");
        Mann method = Mann.split()
                .withFactor(2)
                .withInertiaLimit(k -> Math.pow(k + 1, -4))
                .withWeight(k -> (k - 1.0) / (2 * k + 5));
        for (int[] row : Arrays.copyOf(TABLE_1, Math.min(mostRows, TABLE_1.length))) {
            int n = row[0];
            Random random = Instances.random(1);
            Matrix subgradient = Matrix.rowMajor(
                    n,
                    n,
                    IntStream.range(0, n * n)
                            .mapToDouble(k -> 3.0 * gcd(k / n + 1, k % n + 1))
                            .toArray());
            Problem problem = Split.of(
                            Prox.squaredL2(2),
                            Matrix.rowMajor(n, n, random.doubles((long) n * n).toArray()),
                            (step, y, out) -> Vectors.scale(1 / (1 + slope * step), y, out))
                    .withResolventStep(0.5)
                    .withEquilibrium(Sets.box(-1, 1), subgradient::apply);
            List<Trace> traces = Trace.of(
                    List.of(method, method.twin()),
                    problem,
                    random.doubles(n).toArray(),
                    random.doubles(n).toArray(),
                    (before, x) -> Vectors.distance(before, x) / Math.max(1, Vectors.norm(before)),
                    1e-6);
            table.add(n + " unknowns", traces, row[1], row[2]);
            table.time(traces, SECONDS_1[table.times().size()]);
            table.plot(n + " unknowns", "length of the step", traces);
        }
        return table;
    }

    private static int gcd(int a, int b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    private static Experiment functions() {
        Experiment table = new Experiment(
                "jmm-table-2",
                "Jolaoso, Mebawondu and Mewomo, Table 2",
                "Iterations until a step is 1e-4 of the first. Chosen here: theta = 0.5, factor 2 (1.5 for MKPA), DPA's search from 1, 200 grid points. DPA ignores the equilibrium.",
                "Alg. 3",
                "MKPA",
                "DPA");
        Operator f = Literature.integralOperator(Trace.GRID);
        LinearMap triple = LinearMap.of(
                Trace.GRID, Trace.GRID, (x, out) -> Vectors.scale(3, x, out), (x, out) -> Vectors.scale(3, x, out));
        Problem problem = Split.of(Sets.ball(1), triple, Sets.ball(5, Trace.sample(Math::cos)))
                .withEquilibrium(Sets.ball(1), f);
        Sequence beta = k -> 2.0 * k / (7 * k + 3);
        List<Method> methods = List.of(
                Mann.split().withFactor(2).withEquilibriumStep(beta, Sequence.constant(3)),
                Mann.proximal().withFactor(1.5).withEquilibriumStep(beta, Sequence.constant(3)),
                DescentProjection.plain().withStep(Step.of(1)));
        double[][][] cases = {
            {Trace.sample(t -> 3 * Math.sin(2 * t)), Trace.sample(t -> t * t - 2 * t + 1), {17, 23, 40}},
            {Trace.sample(t -> 2 * t * t - 3 * t), Trace.sample(t -> 2 - Math.exp(-2 * t)), {21, 28, 48}},
            {Trace.sample(t -> Math.cos(5 * t)), Trace.sample(t -> 3.25 * t + 1), {22, 30, 48}},
            {Trace.sample(t -> Math.exp(-2 * t) / 7), Trace.sample(t -> 2.4 * t * t - 2), {19, 26, 45}}
        };
        for (int i = 0; i < cases.length; i++) {
            double[][] row = cases[i];
            List<Trace> traces = methods.stream()
                    .map(method -> Trace.of(method, problem, row[0], row[1], relativeToFirstStep(), 1e-4))
                    .toList();
            table.add("case " + (i + 1), traces, row[2]);
            table.time(traces, SECONDS_2[i]);
            table.plot("case " + (i + 1), "length of the step over the first", traces);
        }
        return table;
    }

    private static Trace.Measure relativeToFirstStep() {
        double[] first = {0};
        return (before, x) -> {
            first[0] = first[0] > 0 ? first[0] : Vectors.distance(before, x);
            return first[0] > 0 ? Vectors.distance(before, x) / first[0] : 0;
        };
    }
}
