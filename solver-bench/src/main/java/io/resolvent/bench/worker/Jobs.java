package io.resolvent.bench.worker;

import com.sun.management.ThreadMXBean;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.bench.catalog.Moved;
import io.resolvent.bench.catalog.Proof;
import io.resolvent.bench.count.Counted;
import io.resolvent.bench.formula.code.Run;
import io.resolvent.bench.limits.Prover;
import io.resolvent.internal.WrongInput;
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
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Does the {@link Worker}'s jobs. */
final class Jobs {
    private static final int ALLOCATION_STEPS = 200;

    private Jobs() {}

    static Outcome run(Job job, Catalog catalog, Instance instance) {
        try {
            Method method;
            Predicate<Progress> rule;
            try {
                method = catalog.method(job.setting());
                rule = instance.frame.rule(instance.stop, method);
            } catch (WrongInput refused) {
                return Outcome.failed(Outcome.NOT_APPLICABLE, String.valueOf(refused.getMessage()));
            }
            Optional<String> refusal = Catalog.refusal(method, instance.problem);
            if (refusal.isPresent()) {
                return Outcome.failed(Outcome.NOT_APPLICABLE, refusal.get());
            }
            Proof proof = instance.isVouchedFor() && job.detail() != Job.Detail.COST
                    ? Prover.label(catalog, job.setting(), method, instance.problem)
                    : Proof.NONE;
            return job.detail() == Job.Detail.PROOF_ONLY
                    ? new Outcome("skipped", "", proof, 0, 0, 0, Double.NaN, new double[0], Map.of())
                    : solve(job, instance, method, rule, proof);
        } catch (RuntimeException | Error e) {
            return Outcome.failed("threw", e.toString());
        }
    }

    private static Outcome solve(Job job, Instance instance, Method method, Predicate<Progress> rule, Proof proof) {
        boolean exact = job.detail() != Job.Detail.WHOLE_WORK && job.detail() != Job.Detail.ALLOCATION;
        Counted counted = new Counted(instance, method);
        Recorder recorder = new Recorder(instance, method, job.detail() == Job.Detail.CURVE);
        Watcher watcher = new Watcher(
                job, instance, rule, recorder, progress -> exact ? counted.evaluations() : progress.evaluations());
        // The watcher keeps the time limit, without the time of the measuring. This one ends a step that is too long.
        Result result = instance.solver(recorder.watching(exact ? counted : method))
                .timeLimit(Duration.ofMillis((long) ((job.detail() == Job.Detail.CURVE ? 2000 : 1000) * job.seconds())))
                .observe(watcher)
                .solve(instance.problem);
        double seconds = Math.min(recorder.seconds(), result.elapsed().toNanos() / 1e9);
        long evaluations = exact ? counted.evaluations() : result.evaluations();
        double[] detail =
                switch (job.detail()) {
                    case CURVE ->
                        instance.recoversAPicture()
                                ? Arrays.stream(Moved.by(-job.on().options().shift(), result.solution()))
                                        .map(level -> Recorder.rounded(level, 3))
                                        .toArray()
                                : new double[0];
                    case SOLUTION -> result.solution();
                    case ALLOCATION -> new double[] {bytesPerIteration(instance.problem, method, result.iterations())};
                    default -> new double[0];
                };
        return new Outcome(
                result.status() == Status.STOPPED
                        ? watcher.reason
                        : result.status().toString(),
                result.converged()
                        ? ""
                        : String.format(
                                        Locale.ROOT,
                                        "certificate %.2g after %d evaluations",
                                        result.certificate(),
                                        evaluations)
                                + Run.takeFault().map(fault -> "; " + fault).orElse(""),
                proof,
                result.iterations(),
                evaluations,
                seconds,
                counted.lipschitz(),
                detail,
                recorder.finish(result, evaluations));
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
        private final ToLongFunction<Progress> evaluations;
        private final Predicate<Progress> rule;
        private final boolean isBounded;
        private final boolean isCertified;
        private double[] earlier = new double[0];

        Watcher(
                Job job,
                Instance instance,
                Predicate<Progress> rule,
                Recorder recorder,
                ToLongFunction<Progress> evaluations) {
            this.job = job;
            this.recorder = recorder;
            this.evaluations = evaluations;
            this.rule = rule;
            isBounded = job.on().isBounded();
            isCertified = instance.stop.isCertified();
        }

        @Override
        public void accept(Progress progress) {
            recorder.note(progress, evaluations.applyAsLong(progress));
            if (rule.test(progress)) {
                reason = Outcome.STOPPED;
            } else if (isCertified && progress.iteration() % STILL_FOR == 0 && hasSettled(progress.solution())) {
                reason = "wrong-answer";
            } else if (!isBounded
                    && Math.max(evaluations.applyAsLong(progress), progress.iteration()) >= job.evaluations()) {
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
