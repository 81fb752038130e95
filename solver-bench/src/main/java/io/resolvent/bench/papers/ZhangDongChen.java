package io.resolvent.bench.papers;

import io.resolvent.auto.Auto;
import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.catalog.Literature;
import io.resolvent.bench.support.Vectors;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import io.resolvent.regression.Lasso;
import io.resolvent.solve.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

final class ZhangDongChen {
    private static final String[] NAMES = {"PCA", "1-uMiPCA", "1-MiPCA", "2-MiPCA"};
    private static final String CHOSEN =
            "Chosen here: step 0.9/L, gamma = 1, alpha = 0, 0.28, 0.75 and (0.6, 0.2), the last two with cap 1e4, seed 1";
    /** Unknowns, then the four counts. */
    private static final int[][] TABLE_1 = {
        {20, 14122, 2157, 2001, 1756},
        {30, 20611, 4140, 4401, 3669},
        {40, 30385, 6737, 6488, 5559},
        {50, 27778, 7866, 5635, 4606},
        {60, 38615, 10607, 5255, 4957}
    };
    /** Rows, columns and spikes, then the four counts. */
    private static final int[][] TABLE_2 = {
        {120, 512, 20, 1170, 541, 289, 250},
        {120, 512, 25, 1462, 681, 346, 272},
        {240, 1024, 40, 2306, 1079, 570, 496},
        {240, 1024, 50, 2694, 1262, 625, 462},
        {360, 1536, 60, 2911, 1365, 725, 628},
        {360, 1536, 70, 3934, 1852, 934, 752},
        {480, 2048, 80, 4333, 2034, 1044, 898},
        {480, 2048, 90, 5153, 2428, 1213, 952},
        {600, 2560, 100, 5277, 2486, 1285, 1163},
        {600, 2560, 110, 6528, 3077, 1538, 1198}
    };

    private static final double[][] SECONDS_1 = {
        {0.2344, 0.0938, 0.0625, 0.0469},
        {0.3438, 0.1563, 0.0781, 0.0625},
        {0.4063, 0.2813, 0.1406, 0.0938},
        {0.4844, 0.1875, 0.1719, 0.1563},
        {0.7500, 0.2031, 0.1719, 0.1406}
    };
    private static final double[][] SECONDS_2 = {
        {6.2813, 3.1719, 1.7656, 1.3594},
        {8.3438, 3.4375, 2.2344, 1.5469},
        {26.125, 12.1563, 7.6719, 6.4219},
        {28.4531, 14.7344, 6.9375, 5.3906},
        {52.125, 27.1563, 13.5469, 12.1563},
        {70.4688, 34.0938, 17.0156, 14.4531},
        {102.4844, 46.8438, 27.0781, 23.3125},
        {126.7969, 60.0313, 28.7031, 24.5313},
        {183.5, 86.4219, 46.3438, 42.5781},
        {224.1406, 101.0469, 48.2031, 44.4063}
    };

    private ZhangDongChen() {}

    static List<Experiment> experiments(int mostRows) {
        String base = "contraction:step=0.9/L,gamma=1,alpha=";
        List<Method> methods =
                Trace.methods(base + "0", base + "0.28", base + "0.75,cap=1e4", base + "0.6/0.2,cap=1e4");
        return List.of(polyhedral(methods), lasso(methods, mostRows), threeSteps(base));
    }

    private static Experiment threeSteps(String base) {
        Experiment table = new Experiment(
                "zdc-three-steps",
                "Zhang, Dong and Chen, three-step inertia",
                "The paper says only that a third step gains very little. Chosen here: alpha = (0.6, 0.2), the same sum over three steps (0.5, 0.2, 0.1), and the larger (0.6, 0.2, 0.1), on the problems of Table 1.",
                "2-MiPCA",
                "3-MiPCA, same sum",
                "3-MiPCA, larger sum");
        List<Method> methods =
                Trace.methods(base + "0.6/0.2,cap=1e4", base + "0.5/0.2/0.1,cap=1e4", base + "0.6/0.2/0.1,cap=1e4");
        Arrays.stream(TABLE_1).forEach(row -> table.add(row[0] + " unknowns", onAPolyhedron(methods, row[0])));
        return table;
    }

    private static List<Trace> onAPolyhedron(List<Method> methods, int n) {
        Problem problem = Literature.harkerPangOnAPolyhedron(Instances.random(1), n);
        double[] start = problem.open(null).defaultStart();
        return Trace.of(methods, problem, start, start, (before, x) -> Vectors.norm(x), 1e-3);
    }

    private static Experiment polyhedral(List<Method> methods) {
        Experiment table = new Experiment(
                "zdc-table-1",
                "Zhang, Dong and Chen, Table 1",
                "Iterations on Qx <= b with 60 constraints. " + CHOSEN
                        + ", Gaussian Q, b uniform in [0, 1], to |x| <= 1e-3.",
                NAMES);
        for (int[] row : TABLE_1) {
            int n = row[0];
            List<Trace> traces = onAPolyhedron(methods, n);
            table.add(
                    n + " unknowns",
                    traces,
                    Arrays.stream(row).skip(1).asDoubleStream().toArray());
            table.time(traces, SECONDS_1[table.times().size()]);
            if (n == 50) {
                table.plot("50 unknowns", "|x|", traces);
            }
        }
        return table;
    }

    private static Experiment lasso(List<Method> methods, int mostRows) {
        Experiment table = new Experiment(
                "zdc-table-2",
                "Zhang, Dong and Chen, Table 2",
                "Iterations on a LASSO. " + CHOSEN + ", lambda = 1, to within 1e-4 of the certified optimum.",
                NAMES);
        for (int[] row : Arrays.copyOf(TABLE_2, Math.min(mostRows, TABLE_2.length))) {
            Random random = Instances.random(1);
            Instances.Sensing data = Instances.sense(random, Instances.gaussian(random, row[0], row[1], 0), row[2]);
            Problem problem = Lasso.of(data.matrix(), data.b(), 1);
            Result optimum = Auto.solver().tolerance(1e-11).maxIterations(100).solve(problem);
            if (!optimum.converged()) {
                throw new IllegalStateException("no certified optimum: " + optimum);
            }
            double[] solution = optimum.solution();
            double[] start = random.doubles(row[1]).toArray();
            List<Trace> traces =
                    Trace.of(methods, problem, start, start, (before, x) -> Vectors.distance(x, solution), 1e-4);
            String label = row[0] + " x " + row[1] + ", " + row[2] + " spikes";
            table.add(label, traces, Arrays.stream(row).skip(3).asDoubleStream().toArray());
            table.time(traces, SECONDS_2[table.times().size()]);
            if (row[2] == 100) {
                table.plot(label, "distance to the optimum", traces);
                table.plotSignals(
                        label + ", recovered by 2-MiPCA",
                        data.signal(),
                        traces.get(3).answer());
            }
        }
        return table;
    }
}
