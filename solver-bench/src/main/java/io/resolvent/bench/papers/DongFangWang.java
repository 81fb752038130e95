package io.resolvent.bench.papers;

import io.resolvent.bench.support.Vectors;
import io.resolvent.method.Method;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import java.util.Arrays;
import java.util.List;

final class DongFangWang {
    private DongFangWang() {}

    static List<Experiment> experiments() {
        Problem problem = Inclusion.of(Sets.box(-10, 100), (x, out) -> {
                    out[0] = 2 * x[0] + 2 * x[1] + Math.sin(x[0]);
                    out[1] = -2 * x[0] + 2 * x[1] + Math.sin(x[1]);
                })
                .withLipschitz(Math.sqrt(26));
        String search = "contraction-descent:step=1,shrink=0.8,rho=0.4,gamma=1.5,alpha=";
        List<Method> methods = Trace.methods(
                "contraction:step=0.5/L,gamma=1.5,alpha=0.4",
                "contraction:step=0.17,gamma=1.5,alpha=0.14",
                search + "0.14",
                search + "0");
        Experiment inertial = new Experiment(
                "dfw-table-1",
                "Dong, Fang and Wang, Table 1",
                "Iterations to |x| <= 1e-8, at the paper's parameters.",
                "iPCA",
                "iPDA0",
                "iPDA",
                "PDA");
        Experiment plain = new Experiment(
                "dfw-table-1-pda",
                "Dong, Fang and Wang, Table 1, PDA rows",
                "The same runs of PDA, with the final norm.",
                "Iterations",
                "Final |x|");
        double[][] starts = {{1, 10}, {-100, 100}};
        double[][] counts = {{39, 14, 12, 16}, {44, 17, 15, 19}};
        double[][] seconds = {{0.00071, 0.00032, 0.00124, 0.00156}, {0.00082, 0.00043, 0.00145, 0.00182}};
        Experiment weights = new Experiment(
                "dfw-other-weights",
                "Dong, Fang and Wang, other weights",
                "iPDA at the two other weights of which the paper says only that the results are similar.",
                "t = 0.01",
                "t = 0.1",
                "t = 0.14");
        List<Method> weighted = Trace.methods(search + "0.01", search + "0.1", search + "0.14");
        double[] norms = {3.027479e-09, 3.005567e-09};
        for (int i = 0; i < starts.length; i++) {
            String label = "from " + Arrays.toString(starts[i]);
            List<Trace> traces = Trace.of(methods, problem, starts[i], starts[i], (before, x) -> Vectors.norm(x), 1e-8);
            inertial.add(label, traces, counts[i]);
            inertial.time(traces, seconds[i]);
            weights.add(label, Trace.of(weighted, problem, starts[i], starts[i], (before, x) -> Vectors.norm(x), 1e-8));
            inertial.plot(label, "|x|", traces);
            plain.rows().add(new Experiment.Row(label, new double[] {counts[i][3], norms[i]}, new double[] {
                traces.get(3).count(), Vectors.norm(traces.get(3).last())
            }));
        }
        return List.of(inertial, plain, weights);
    }
}
