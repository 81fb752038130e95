package io.resolvent.solve;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;
import io.resolvent.method.Iteration;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Program;
import io.resolvent.problem.internal.Breakdown;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.Tracker;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The loop of one solve: stopping, counting and observing. */
final class Driver implements Progress {
    /** Iterations between tests that cost an evaluation of their own, which holds that cost under a tenth. */
    private static final int DEAR_TEST_INTERVAL = 16;

    private static final double RUNAWAY_CERTIFICATE = 1e12;
    private static final double RUNAWAY_ITERATE = 1e100;

    private final Settings settings;
    private final Tracker oracle;
    private final Model model;
    private final Iteration iteration;
    /** Whether a stopping test has begun and not ended. One that was cancelled may have left its factor half made. */
    private boolean testing;

    private int k;
    private int tested = -1;
    private double certificate = Double.NaN;
    private double best = Double.POSITIVE_INFINITY;
    private boolean stopped;

    private Driver(Settings settings, Tracker oracle) {
        this.settings = settings;
        this.oracle = oracle;
        model = oracle.model();
        iteration = settings.method().start(oracle);
    }

    /** A result, with the model from which a solve on the same data may go on. */
    record Solved(Result result, @Nullable Model model) {}

    /** The time limit covers the set-up too, and never outlasts a deadline that the thread already has. */
    static Solved solve(Settings settings, Problem problem, @Nullable Model earlier, int solvesLeft) {
        long began = Deadline.now();
        long outer = Deadline.get();
        Deadline.set(Math.min(outer, Deadline.after(settings.nanos())));
        Model model = null;
        try {
            Tracker oracle = new Tracker(problem, settings.start(), settings.previous(), settings.tolerance());
            model = oracle.model();
            model.follow(earlier, solvesLeft);
            boolean isOnAPath = earlier != null || solvesLeft > 1;
            Result result = new Driver(settings, oracle).run(began, isOnAPath);
            return new Solved(result, result.converged() ? model : null);
        } catch (Deadline.Passed cancelled) {
            return new Solved(new Result(cancelled(), startOf(settings, problem, model), since(began)), null);
        } finally {
            Deadline.set(outer);
        }
    }

    static Status cancelled() {
        return Thread.currentThread().isInterrupted() ? Status.INTERRUPTED : Status.TIME_LIMIT;
    }

    private static Duration since(long began) {
        return Duration.ofNanos(Deadline.now() - began);
    }

    /** Only a program takes long to open. */
    private static PackedVector startOf(Settings settings, Problem problem, @Nullable Model model) {
        if (model == null) {
            return PackedVector.zeros(problem instanceof Program program ? program.variables() : 0);
        }
        double[] start = settings.start();
        return PackedVector.whole(model.solution(start == null ? model.defaultStart() : model.encode(start)));
    }

    private Result run(long began, boolean isOnAPath) {
        double[] start = oracle.start();
        boolean startMayDo = model.calibrate(start, oracle::lipschitz);
        Status status;
        double[] proof = new double[0];
        try {
            status = startMayDo && test(start, settings.tolerance()) == Status.CONVERGED ? Status.CONVERGED : loop();
        } catch (Breakdown breakdown) {
            boolean ranAway = KERNELS.max(iteration.iterate(), true) > RUNAWAY_ITERATE;
            status = switch (breakdown.reason()) {
                case LINE_SEARCH -> Status.LINE_SEARCH_FAILED;
                case NOT_FINITE -> ranAway ? Status.DIVERGED : Status.NOT_FINITE;
                case INFEASIBLE -> Status.INFEASIBLE;
                case UNBOUNDED -> Status.UNBOUNDED;
            };
            proof = breakdown.proof();
        } catch (Deadline.Passed cancelled) {
            status = cancelled();
        }
        double[] answer = model.settled(k == 0 && proof.length == 0 ? start : iteration.answer(), settings.tolerance());
        // Tests on the way may have stopped at a lower bound, so what is reported is taken in full.
        if (status != Status.CONVERGED && passesFinalTest(answer) && proof.length == 0) {
            status = Status.CONVERGED;
        }
        double[] value = oracle.valueAt(answer);
        double[] solution = model.solution(oracle.testedPoint());
        return new Result(
                status,
                isOnAPath ? PackedVector.withoutZeros(solution) : PackedVector.whole(solution),
                model,
                oracle.testedPoint(),
                value,
                certificate,
                proof,
                k,
                since(began));
    }

    private boolean passesFinalTest(double[] answer) {
        certificate = Double.NaN;
        try {
            return !testing && test(answer, POSITIVE_INFINITY) == Status.CONVERGED;
        } catch (Deadline.Passed cancelled) {
            return false;
        }
    }

    private Status loop() {
        long deadline = Deadline.get();
        Consumer<Progress> observer = settings.observer();
        while (k < settings.maxIterations()) {
            if (Thread.currentThread().isInterrupted() || (deadline != Deadline.NEVER && Deadline.now() >= deadline)) {
                return cancelled();
            }
            oracle.remember(isDue(k + 1));
            iteration.step(k + 1);
            k++;
            Status verdict = isDue(k) || (oracle.stepWasLong() && settings.tolerance() > 0)
                    ? test(iteration.answer(), settings.tolerance())
                    : null;
            if (observer != null) {
                observer.accept(this);
            }
            if (verdict != null) {
                return verdict;
            }
            if (stopped) {
                return Status.STOPPED;
            }
        }
        return Status.ITERATION_LIMIT;
    }

    /** Tests thin out as the solve goes on, so that they overshoot by at most a sixty-fourth. */
    private boolean isDue(int step) {
        int interval = 1 + step / 64;
        boolean dear = oracle.testWasDear();
        if (settings.tolerance() == 0) {
            interval = Math.max(interval, 64);
        }
        return step == 1 || step - Math.max(tested, 0) >= (dear ? Math.max(interval, DEAR_TEST_INTERVAL) : interval);
    }

    private @Nullable Status test(double[] offered, double enough) {
        Check.length("the method's answer", offered, model.dimension());
        double[] answer = model.settled(offered, settings.tolerance());
        tested = k;
        double[] value = oracle.valueAt(answer);
        double size = KERNELS.sumAbs(answer);
        testing = true;
        certificate = Double.isFinite(size + KERNELS.sumAbs(value))
                ? model.certificate(oracle.testedPoint(), value, enough)
                : Double.NaN;
        testing = false;
        if (certificate <= settings.tolerance() && settings.tolerance() > 0) {
            return Status.CONVERGED;
        }
        if (size > RUNAWAY_ITERATE || certificate > RUNAWAY_CERTIFICATE * Math.max(best, 1)) {
            return Status.DIVERGED;
        }
        best = certificate < best ? certificate : best;
        return Double.isNaN(certificate) ? Status.NOT_FINITE : null;
    }

    @Override
    public int iteration() {
        return k;
    }

    @Override
    public long evaluations() {
        return model.evaluations();
    }

    @Override
    public double certificate() {
        return certificate;
    }

    @Override
    public double[] iterate() {
        double[] iterate = iteration.iterate();
        return iterate.length < model.dimension() ? iterate.clone() : model.decode(iterate);
    }

    @Override
    public double[] solution() {
        return model.solution(iteration.answer());
    }

    @Override
    public void stop() {
        stopped = true;
    }
}
