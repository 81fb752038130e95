package io.resolvent.peers;

import io.resolvent.linear.Matrix;
import io.resolvent.method.Anderson;
import io.resolvent.method.Contraction;
import io.resolvent.method.Extragradient;
import io.resolvent.method.Fista;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.ForwardReflected;
import io.resolvent.method.GoldenRatio;
import io.resolvent.method.InertialLike;
import io.resolvent.method.Method;
import io.resolvent.method.Tseng;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.regression.Lasso;
import io.resolvent.solve.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Our side of the comparison with loop.c: the median nanoseconds for one iteration of a whole solve, stopping tests included.
 * Usage: tseng N | fista M N. With -Dused=true, the JVM first runs ten other methods on other kinds of problem.
 */
public final class StepTimes {
    private static final long NANOS = 4_000_000_000L;

    private StepTimes() {}

    public static void main(String[] words) {
        if (Boolean.getBoolean("used")) {
            runOtherMethods();
        }
        int m = Integer.parseInt(words[1]);
        int n = Integer.parseInt(words[words.length - 1]);
        boolean tseng = words[0].equals("tseng");
        Problem problem = tseng ? nearlySkew(n) : lasso(m, n);
        Solver.Configured solver = Solver.using(tseng ? Tseng.fixed().withInertia(0.01, 0.02) : Fista.plain())
                .tolerance(1e-9)
                .maxIterations((long) m * n > 1e7 ? 100 : 500);
        List<Double> times = new ArrayList<>();
        for (long end = System.nanoTime() + NANOS; times.size() < 4 || System.nanoTime() < end; ) {
            long began = System.nanoTime();
            int iterations = solver.solve(problem).iterations();
            times.add((System.nanoTime() - began) / (double) iterations);
        }
        // The first half lets the JIT compile.
        List<Double> warm = times.stream().skip(times.size() / 2).sorted().toList();
        System.out.println(warm.get(warm.size() / 2));
    }

    private static Problem nearlySkew(int n) {
        Random random = new Random(1);
        double[] a = random.doubles((long) n * n, -1, 1).toArray();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                a[i * n + j] = i == j ? 0.01 : -a[j * n + i];
            }
        }
        return Inclusion.complementarity(
                Matrix.rowMajor(n, n, a), random.doubles(n, -1, 1).toArray());
    }

    private static Problem lasso(int m, int n) {
        Random random = new Random(1);
        Matrix matrix =
                Matrix.rowMajor(m, n, random.doubles((long) m * n, -1, 1).toArray());
        return Lasso.of(matrix, random.doubles(m, -1, 1).toArray(), 0).withLambdaRatio(0.01);
    }

    private static void runOtherMethods() {
        Random random = new Random(2);
        Matrix matrix = Matrix.rowMajor(10, 15, random.doubles(150, -1, 1).toArray());
        List<Problem> gradients = List.of(
                lasso(10, 30),
                Inclusion.leastSquares(
                        Sets.ball(1), matrix, random.doubles(10, -1, 1).toArray()));
        List<Problem> rotations = List.of(nearlySkew(12), Game.of(matrix));
        run(gradients, ForwardBackward.plain(), Fista.restarted(), InertialLike.plain());
        run(
                rotations,
                Tseng.search(),
                Contraction.fixed(),
                Contraction.descent(),
                Extragradient.plain(),
                ForwardReflected.plain(),
                GoldenRatio.adaptive(),
                Anderson.around(Contraction.fixed()));
    }

    private static void run(List<Problem> problems, Method... methods) {
        for (Method method : methods) {
            Solver.Configured solver = Solver.using(method).maxIterations(500);
            for (long end = System.nanoTime() + NANOS / 10; System.nanoTime() < end; ) {
                problems.forEach(solver::solve);
            }
        }
    }
}
