package io.resolvent.bench.papers;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.support.Vectors;
import io.resolvent.linear.Matrix;
import io.resolvent.method.InertialLike;
import io.resolvent.method.Method;
import io.resolvent.method.Sequence;
import io.resolvent.method.Step;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class TangZhang {
    private static final Sequence THETA = k -> 0.5 - Math.pow(k + 1, -5);
    private static final double[][] SECONDS_1 = {
        {6.2813, 3.4688, 3.8438}, {10.0445, 7.6542, 7.8461}, {10.2969, 8.6768, 24.3212}
    };
    private static final double[][] SECONDS_2 = {
        {0.0992, 0.1635, 0.12, 0.0771, 2.2632}, {0.4431, 0.6368, 0.6942, 0.1981, 3.2541}, {}, {}
    };

    private TangZhang() {}

    static List<Experiment> experiments() {
        return List.of(threeUnknowns(), functions(), signals());
    }

    private static Experiment threeUnknowns() {
        Experiment table = new Experiment(
                "tz-example-5.1",
                "Tang and Zhang, Example 5.1",
                "Iterations to within 1e-5 of (0.3, -0.6, 0); the paper has only plots. Chosen here: step 1.",
                "theta = 0.5 - 1/(k+1)^5",
                "theta = 0",
                "theta = 1");
        double[] offset = {-1, 2, 0};
        double[] solution = {0.3, -0.6, 0};
        Problem problem = Inclusion.of(Prox.squaredL2(3), (x, out) -> Vectors.mix(1.0 / 3, x, 1, offset, out))
                .withLipschitz(1.0 / 3);
        for (boolean minNorm : new boolean[] {false, true}) {
            InertialLike base = (minNorm ? InertialLike.minNorm() : InertialLike.plain()).withStep(Step.of(1));
            String label = minNorm ? "Alg. 3.2" : "Alg. 3.1";
            List<Trace> traces = Trace.of(
                    List.of(base.withTheta(THETA), base.withTheta(0), base.withTheta(1)),
                    problem,
                    new double[] {0.1, -0.2, 0.1},
                    new double[] {0.2, 0.1, -0.3},
                    (before, x) -> Vectors.distance(x, solution),
                    1e-5);
            table.add(label, traces);
            table.plot(label, "distance to the solution", traces);
            List<Figure.Series> paths = IntStream.range(0, 3)
                    .mapToObj(i -> new Figure.Series(
                            table.methods().get(i), i, false, traces.get(i).path()))
                    .toList();
            table.figures()
                    .add(new Figure(
                            Figure.Kind.LINES,
                            label + " trajectories",
                            List.of(label + " trajectories"),
                            Figure.Axis.linear("first coordinate"),
                            Figure.Axis.linear("second coordinate"),
                            paths));
        }
        return table;
    }

    private static Experiment functions() {
        Experiment table = new Experiment(
                "tz-table-1",
                "Tang and Zhang, Example 5.2, Table 1",
                "Iterations until a step is shorter than the tolerance. Chosen here: step 0.1, h(x) = x/2, 200 grid points."
                        + Comparators.STANDING,
                "Alg. 3.1",
                "Alg. 3.2",
                "Dadashi (s)");
        Problem problem = Inclusion.of(Prox.squaredL2(0.75), (x, out) -> Vectors.scale(0.5, x, out))
                .withLipschitz(0.5);
        Step step = Step.of(0.1);
        List<Method> methods = List.of(
                InertialLike.plain().withStep(step).withTheta(THETA),
                InertialLike.minNorm().withStep(step).withTheta(THETA),
                Comparators.viscosity(step, Sequence.parse("1/(k+1)")));
        double[][][] cases = {
            {Trace.sample(t -> (Math.sin(-3 * t) + Math.cos(-5 * t)) / 2), Trace.sample(t -> 2 * Math.sin(5 * t))},
            {
                Trace.sample(t -> t * Math.sin(3 * t) * Math.exp(-5 * t) / 100),
                Trace.sample(t -> t * t - Math.exp(-2 * t))
            },
            {Trace.sample(t -> 2 * t * t * t * Math.exp(5 * t)), Trace.sample(t -> Math.exp(t) * Math.sin(3 * t) / 100)}
        };
        double[][] printed = {{41, 21, 26}, {49, 33, 52}, {57, 45, 110}};
        for (int i = 0; i < 3; i++) {
            List<Trace> traces =
                    Trace.of(methods, problem, cases[1][1], cases[1][1], Vectors::distance, Math.pow(10, -3 - i));
            table.add("tolerance 1e-" + (3 + i), traces, printed[i]);
            table.time(traces, SECONDS_1[i]);
            table.plot(
                    "case " + (i + 1),
                    "length of the step",
                    Trace.of(methods, problem, cases[i][0], cases[i][1], Vectors::distance, 1e-5));
        }
        List<Method> extremes = Stream.of(InertialLike.plain(), InertialLike.minNorm())
                .<Method>flatMap(base -> Stream.of(
                        base.withStep(step).withTheta(0), base.withStep(step).withTheta(1)))
                .toList();
        table.plot(
                "Figure 6",
                "length of the step",
                List.of("Alg. 3.1, theta = 0", "Alg. 3.1, theta = 1", "Alg. 3.2, theta = 0", "Alg. 3.2, theta = 1"),
                Trace.of(extremes, problem, cases[1][0], cases[1][1], Vectors::distance, 1e-5));
        table.plot(
                "Figure 7",
                "length of the step",
                table.methods().subList(1, 3),
                Trace.of(methods.subList(1, 3), problem, cases[1][1], cases[1][1], Vectors::distance, 1e-5));
        return table;
    }

    private static Experiment signals() {
        Experiment table = new Experiment(
                "tz-table-2",
                "Tang and Zhang, Example 5.3, Table 2",
                "Iterations until a step is shorter than 1e-4. Chosen here: step 1/L (0.99/L for the comparators), h(x) = x/2, start 0, no noise, seed 1. The paper's K are too large to recover, so smaller ones follow."
                        + Comparators.STANDING,
                "Alg. 3.1",
                "Alg. 3.2",
                "Sitthithakerngkiet (r)",
                "Kazmi-Rizvi",
                "Tang (r)");
        Sequence decay = k -> 1e-3 / (k + 1);
        Sequence weight = k -> 0.5 - 1 / (10.0 * k + 2);
        Step step = Step.overLipschitz(0.99);
        List<Method> methods = List.of(
                InertialLike.plain().withTheta(THETA),
                InertialLike.minNorm().withTheta(THETA).withWeights(weight, decay),
                Comparators.sitthithakerngkiet(step, weight, decay),
                Comparators.viscosity(step, decay));
        int[][] rows = {{64, 40, 43, 63, 91, 54, 54}, {128, 60, 83, 79, 122, 39, 67}, {64, 8}, {128, 16}};
        for (int[] row : rows) {
            Random random = Instances.random(1);
            Matrix a = Instances.gaussian(random, row[0], 4 * row[0], 0);
            double[] signal = Arrays.stream(Instances.spikes(random, a.columns(), row[1]))
                    .map(Math::signum)
                    .toArray();
            double[] b = Instances.times(a, signal);
            double[] zero = new double[a.columns()];
            ConvexSet ball = Sets.l1Ball(row[1] - 0.001);
            List<Trace> traces = new ArrayList<>(
                    Trace.of(methods, Inclusion.leastSquares(ball, a, b), zero, zero, Vectors::distance, 1e-4));
            traces.add(Trace.of(
                    Comparators.tang(weight, decay),
                    Split.of(ball, a, Sets.point(b)),
                    zero,
                    zero,
                    Vectors::distance,
                    1e-4));
            String label = a.rows() + " x " + a.columns() + ", K = " + row[1];
            table.add(
                    label
                            + Table.number(
                                    ", signal error %.2f",
                                    Vectors.distance(traces.get(0).answer(), signal) / Vectors.norm(signal)),
                    traces,
                    Arrays.stream(row).skip(2).asDoubleStream().toArray());
            table.time(traces, SECONDS_2[table.times().size()]);
            table.plot(label, "length of the step", traces);
            table.plotSignals(
                    label + ", recovered by Alg. 3.1", signal, traces.get(0).answer());
        }
        return table;
    }
}
