package io.resolvent.bench.papers;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.support.Vectors;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import io.resolvent.regression.Lasso;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

final class CholamjiakHieuMuu {
    /** For 30 to 70 spikes: the three methods at a mean squared error of 1e-3, then at 1e-5. */
    private static final double[][] PRINTED = {
        {7281, 4112, 5717, 6752, 3819, 5386},
        {7145, 4048, 5604, 7403, 4181, 5728},
        {8053, 4522, 6369, 8414, 4766, 6869},
        {9043, 5100, 6857, 9787, 5545, 7708},
        {9349, 5289, 7165, 9811, 5520, 7749}
    };

    /** Their seconds at 1e-5. */
    private static final double[][] SECONDS = {
        {57.3266, 53.0988, 50.5920},
        {67.2738, 58.4584, 55.6984},
        {81.5876, 68.8494, 72.7261},
        {111.6275, 96.3695, 96.0897},
        {107.6999, 82.3055, 88.4114}
    };

    private CholamjiakHieuMuu() {}

    static List<Experiment> experiments(int mostRows) {
        Experiment table = new Experiment(
                "chm-table-1",
                "Cholamjiak, Hieu and Muu, Table 1",
                "Iterations on a 512 x 1024 LASSO. Chosen here: lambda = 1, IFBFS at the step 0.5/L, seed 1. ",
                "IFBFS",
                "Alg. 3.1",
                "Alg. 4.1");
        String inertia = "alpha1=0.01,alpha2=0.02,";
        List<Method> methods = Trace.methods(
                "tseng:" + inertia + "step=0.5/L",
                "tseng-search:" + inertia + "step=0.01,shrink=0.4,mu=0.5",
                "tseng-adaptive:" + inertia + "step=0.01,mu=0.5");
        for (int row = 0; row < Math.min(mostRows, PRINTED.length); row++) {
            int spikes = 30 + 10 * row;
            Random random = Instances.random(1);
            Instances.Sensing data = Instances.sense(random, Instances.gaussian(random, 512, 1024, 0), spikes);
            Problem problem = Lasso.of(data.matrix(), data.b(), 1);
            double[] ones = DoubleStream.generate(() -> 1).limit(1024).toArray();
            double[] start = Instances.gaussian(random, 1024);
            List<Trace> traces = Trace.of(
                    methods,
                    problem,
                    ones,
                    start,
                    (before, x) -> Math.pow(Vectors.distance(x, data.signal()), 2) / x.length,
                    1e-5);
            table.add(
                    spikes + " spikes, MSE < 1e-3",
                    traces,
                    trace -> trace.firstBelow(1e-3),
                    Arrays.copyOfRange(PRINTED[row], 0, 3));
            String label = spikes + " spikes, MSE < 1e-5";
            table.add(label, traces, Arrays.copyOfRange(PRINTED[row], 3, 6));
            table.time(traces, SECONDS[row]);
            if (row % 4 == 0) {
                table.add("  the same, in evaluations", traces, Trace::evaluations);
                table.plot(label, "mean squared error", traces);
                table.plotSignals(
                        spikes + " spikes, recovered by Alg. 3.1",
                        data.signal(),
                        traces.get(1).answer());
            }
        }
        return List.of(table);
    }
}
