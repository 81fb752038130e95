package io.resolvent.bench.worker;

import com.sun.management.ThreadMXBean;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Progress;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Does the {@link Worker}'s jobs. */
final class Jobs {
    private static final int ALLOCATION_STEPS = 200;

    private Jobs() {}

    static Outcome run(Job job, Problem problem) {
        try {
            Method method;
            try {
                method = Catalog.current().method(job.method());
                Solver.using(method).maxIterations(0).solve(problem);
            } catch (IllegalArgumentException e) {
                return Outcome.failed(job.seed(), Outcome.NOT_APPLICABLE, String.valueOf(e.getMessage()));
            }
            boolean proved = method.isProved(problem);
            return job.detail() == Job.Detail.PROOF_ONLY
                    ? new Outcome(job.seed(), "skipped", "", proved, 0, 0, 0, new double[0])
                    : solve(job, problem, method, proved);
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            return Outcome.failed(job.seed(), "threw", e.toString());
        }
    }

    private static Outcome solve(Job job, Problem problem, Method method, boolean proved) {
        Watcher watcher = new Watcher(job.evaluations());
        Result result = Solver.using(method)
                .tolerance(Catalog.current().family(job.problem()).tolerance())
                .timeLimit(Duration.ofMillis((long) (1000 * job.seconds())))
                .observe(watcher)
                .solve(problem);
        String status = result.status() != Status.STOPPED
                ? result.status().toString()
                : watcher.settled ? "wrong-answer" : "evaluation-limit";
        watcher.mark(result.iterations(), result.evaluations(), result.certificate());
        double[] detail =
                switch (job.detail()) {
                    case CURVE -> watcher.curve.build().toArray();
                    case SOLUTION -> result.solution();
                    case ALLOCATION -> new double[] {bytesPerIteration(problem, method, result.iterations())};
                    default -> new double[0];
                };
        String message = result.converged()
                ? ""
                : String.format(
                        Locale.ROOT,
                        "certificate %.2g after %d evaluations",
                        result.certificate(),
                        result.evaluations());
        return new Outcome(
                job.seed(),
                status,
                message,
                proved,
                result.iterations(),
                result.evaluations(),
                result.elapsed().toNanos() / 1e9,
                detail);
    }

    /** Vector code allocates until it is compiled, so this is the least of repeated solves. */
    private static double bytesPerIteration(Problem problem, Method method, int iterations) {
        int steps = Math.min(iterations, ALLOCATION_STEPS);
        int first = steps / 4 + 1;
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] allocated = new long[2];
        Solver.Configured solver = Solver.using(method)
                .tolerance(Double.MIN_VALUE)
                .maxIterations(steps)
                .observe(progress -> {
                    if (progress.iteration() >= first) {
                        allocated[progress.iteration() == first ? 0 : 1] = threads.getCurrentThreadAllocatedBytes();
                    }
                });
        double least = steps > first ? Double.POSITIVE_INFINITY : 0;
        for (long end = System.nanoTime() + 5_000_000_000L; least >= 1 && System.nanoTime() < end; ) {
            int taken = solver.solve(problem).iterations();
            least = Math.min(least, taken > first ? (double) (allocated[1] - allocated[0]) / (taken - first) : 0);
        }
        return least;
    }

    /** Samples the curve, enforces the budget, and notices an answer that has stopped moving without being right. */
    private static final class Watcher implements Consumer<Progress> {
        private static final int STILL_FOR = 2000;

        final DoubleStream.Builder curve = DoubleStream.builder();
        boolean settled;
        private final long budget;
        private double nextMark = 1;
        private double[] earlier = new double[0];

        Watcher(long budget) {
            this.budget = budget;
        }

        @Override
        public void accept(Progress progress) {
            if (progress.iteration() >= nextMark) {
                mark(progress.iteration(), progress.evaluations(), progress.certificate());
                nextMark = Math.max(nextMark + 1, nextMark * 1.15);
            }
            if (progress.iteration() % STILL_FOR == 0) {
                double[] answer = progress.solution();
                settled = Arrays.equals(answer, earlier);
                earlier = answer;
            }
            if (settled || progress.evaluations() >= budget) {
                progress.stop();
            }
        }

        void mark(int iteration, long evaluations, double certificate) {
            if (certificate > 0 && Double.isFinite(certificate)) {
                curve.add(iteration)
                        .add((double) evaluations)
                        .add(new BigDecimal(certificate, new MathContext(3)).doubleValue());
            }
        }
    }
}
