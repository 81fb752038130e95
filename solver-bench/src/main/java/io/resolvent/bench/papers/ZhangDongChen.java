package io.resolvent.bench.papers;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.catalog.Vectors;
import io.resolvent.method.Method;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Lasso;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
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

    private ZhangDongChen() {}

    static List<Experiment> experiments(int mostRows) {
        String base = "contraction:step=0.9/L,gamma=1,alpha=";
        List<Method> methods =
                Trace.methods(base + "0", base + "0.28", base + "0.75,cap=1e4", base + "0.6/0.2,cap=1e4");
        return List.of(polyhedral(methods), lasso(methods, mostRows));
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
            Random random = Instances.random(1);
            Problem problem = Inclusion.affine(
                    Sets.polyhedron(
                            Instances.gaussian(random, 60, n, 0),
                            random.doubles(60).toArray()),
                    Instances.harkerPang(random, n, 1),
                    new double[n]);
            double[] start = random.doubles(n).toArray();
            List<Trace> traces = Trace.of(methods, problem, start, start, (before, x) -> Vectors.norm(x), 1e-3);
            table.add(
                    n + " unknowns",
                    traces,
                    Arrays.stream(row).skip(1).asDoubleStream().toArray());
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
            Result optimum = Solver.auto().tolerance(1e-11).maxIterations(100).solve(problem);
            if (!optimum.converged()) {
                throw new IllegalStateException("no certified optimum: " + optimum);
            }
            double[] solution = optimum.solution();
            double[] start = random.doubles(row[1]).toArray();
            List<Trace> traces =
                    Trace.of(methods, problem, start, start, (before, x) -> Trace.distance(x, solution), 1e-4);
            String label = row[0] + " x " + row[1] + ", " + row[2] + " spikes";
            table.add(label, traces, Arrays.stream(row).skip(3).asDoubleStream().toArray());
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
