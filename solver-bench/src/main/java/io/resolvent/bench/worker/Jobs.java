package io.resolvent.bench.worker;

import com.sun.management.ThreadMXBean;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.bench.catalog.Moved;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Progress;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Does the {@link Worker}'s jobs. */
final class Jobs {
    private static final int ALLOCATION_STEPS = 200;

    /** A solve's clock is read in so many runs, and in fewer if they take over a second. */
    private static final int CLOCK_RUNS = 5;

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
                    ? new Outcome(job.seed(), "skipped", "", proved, 0, 0, 0, new double[0], Map.of())
                    : job.detail() == Job.Detail.CLOCK
                            ? clock(job, problem, method)
                            : solve(job, problem, method, proved);
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            return Outcome.failed(job.seed(), "threw", e.toString());
        }
    }

    private static Outcome solve(Job job, Problem problem, Method method, boolean proved) {
        Instance exercise = new Instance(job.problem(), job.size(), job.seed(), problem);
        Recorder recorder = new Recorder(exercise, job.detail());
        Watcher watcher = new Watcher(job, exercise, recorder);
        // The watcher keeps the time limit, without the time of the measuring. This one ends a step that is too long.
        Result result = exercise.solver(recorder.watching(method))
                .timeLimit(Duration.ofMillis((long) ((job.detail() == Job.Detail.CURVE ? 2000 : 1000) * job.seconds())))
                .observe(watcher)
                .solve(problem);
        double seconds = Math.min(recorder.seconds(), result.elapsed().toNanos() / 1e9);
        Map<String, double[]> curves = recorder.finish(result);
        String status = result.status() == Status.STOPPED
                ? watcher.reason
                : result.status().toString();
        double[] detail =
                switch (job.detail()) {
                    case CURVE ->
                        exercise.recoversAPicture()
                                ? Arrays.stream(Moved.by(-exercise.spec.shift(), result.solution()))
                                        .map(level -> Recorder.rounded(level, 3))
                                        .toArray()
                                : new double[0];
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
                seconds,
                detail,
                curves);
    }

    /**
     * Repeats a solve that was counted before, for as many iterations as the job's bound, and reads nothing but the clock. Each
     * stretch between two marks gets the least time that it took, since an interruption only adds.
     */
    private static Outcome clock(Job job, Problem problem, Method method) {
        Instance exercise = new Instance(job.problem(), job.size(), job.seed(), problem);
        Map<Double, Double> stretches = new TreeMap<>();
        long began = System.nanoTime();
        for (int run = 0; run < CLOCK_RUNS && System.nanoTime() - began < 1e9; run++) {
            Recorder recorder = new Recorder(exercise, Job.Detail.CLOCK);
            Map<String, double[]> curves = recorder.finish(exercise.solver(recorder.watching(method))
                    .maxIterations((int) job.evaluations())
                    .observe(recorder::note)
                    .solve(problem));
            double[] marks = Objects.requireNonNull(curves.get(Outcome.ITERATIONS));
            double[] seconds = Objects.requireNonNull(curves.get(Outcome.SECONDS));
            for (int i = 0; i < marks.length; i++) {
                stretches.merge(marks[i], seconds[i] - (i == 0 ? 0 : seconds[i - 1]), Math::min);
            }
        }
        double[] seconds =
                stretches.values().stream().mapToDouble(Double::doubleValue).toArray();
        Arrays.parallelPrefix(seconds, Double::sum);
        return Outcome.failed(job.seed(), "", "")
                .with(
                        "skipped",
                        Map.of(
                                Outcome.ITERATIONS,
                                        stretches.keySet().stream()
                                                .mapToDouble(Double::doubleValue)
                                                .toArray(),
                                Outcome.SECONDS,
                                        Arrays.stream(seconds)
                                                .map(time -> Recorder.rounded(time, 3))
                                                .toArray()));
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

    /** Applies the user's rule and the limits, and notices an answer that has stopped moving without being right. */
    private static final class Watcher implements Consumer<Progress> {
        private static final int STILL_FOR = 2000;

        /** The clock is read at every so many steps, so that a tiny problem's time is not the clock's. */
        private static final int CLOCK_EVERY = 16;

        String reason = "";
        private final Job job;
        private final Recorder recorder;
        private final Predicate<Progress> rule;
        private final boolean isBounded;
        private final boolean isCertified;
        private double[] earlier = new double[0];

        Watcher(Job job, Instance exercise, Recorder recorder) {
            this.job = job;
            this.recorder = recorder;
            rule = exercise.rule();
            isBounded = exercise.spec.isBounded();
            isCertified = exercise.spec.stop().isCertified();
        }

        @Override
        public void accept(Progress progress) {
            recorder.note(progress);
            if (rule.test(progress)) {
                reason = Outcome.STOPPED;
            } else if (isCertified && progress.iteration() % STILL_FOR == 0 && hasSettled(progress.solution())) {
                reason = "wrong-answer";
            } else if (!isBounded && progress.evaluations() >= job.evaluations()) {
                reason = "evaluation-limit";
            } else if (progress.iteration() % CLOCK_EVERY == 0 && recorder.seconds() > job.seconds()) {
                reason = Status.TIME_LIMIT.toString();
            }
            if (!reason.isEmpty()) {
                progress.stop();
            }
        }

        private boolean hasSettled(double[] answer) {
            boolean same = Arrays.equals(answer, earlier);
            earlier = answer;
            return same;
        }
    }
}
