package io.resolvent.bench.posing;

import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.Deadline;
import io.resolvent.internal.WrongInput;
import io.resolvent.linear.Matrix;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A path's error on held-out rows, as cv.glmnet defines it: the weighted mean of the squared error or of the deviance, with
 * a standard error from the spread of the folds' means.
 *
 * @param status the first of any fold's solves that did not converge
 */
public record CrossValidation(
        Folds folds, String measure, double[] lambdas, double[] errors, double[] standardErrors, Status status) {

    /** glmnet takes the standard error over the rows if the folds have fewer than this each. */
    private static final int LEAST_ROWS_OF_A_FOLD = 3;

    /**
     * The results of one fold, for the λs that it finished.
     *
     * @param variances of its rows' errors about their mean
     */
    private record Fold(double weight, double[] errors, double[] variances, Status status) {}

    /** A time limit or an interrupt ends the curve at the last λ that every fold finished, which may be none. */
    public static CrossValidation of(
            RegressionData read, Solver.Configured solver, double[] lambdas, Folds folds, int threads) {
        List<Fold> done = solveFolds(k -> fold(read, solver, lambdas, folds, k), folds.count(), threads);
        int finished = done.stream().mapToInt(fold -> fold.errors.length).min().orElseThrow();
        boolean overRows = folds.of().length < LEAST_ROWS_OF_A_FOLD * folds.count();
        double total = done.stream().mapToDouble(Fold::weight).sum();
        double[] errors = new double[finished];
        double[] standardErrors = new double[finished];
        for (int at = 0; at < finished; at++) {
            for (Fold fold : done) {
                errors[at] += fold.weight / total * fold.errors[at];
            }
            double variance = 0;
            for (Fold fold : done) {
                variance += fold.weight
                        / total
                        * (Math.pow(fold.errors[at] - errors[at], 2) + (overRows ? fold.variances[at] : 0));
            }
            standardErrors[at] = Math.sqrt(variance / ((overRows ? folds.of().length : folds.count()) - 1));
        }
        return new CrossValidation(
                folds,
                read.fit().measure(),
                Arrays.copyOf(lambdas, finished),
                errors,
                standardErrors,
                firstFailure(done.stream().map(Fold::status)));
    }

    /** As many threads as have room: each copies the matrix, and keeps some thirty vectors of a number for each column. */
    public static int threadsFor(Matrix matrix) {
        boolean sparse = matrix.storedEntries() < (long) matrix.rows() * matrix.columns();
        double bytes = (sparse ? 48.0 : 24.0) * matrix.storedEntries() + 300.0 * matrix.columns();
        Runtime runtime = Runtime.getRuntime();
        return (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / bytes - 1));
    }

    private static List<Fold> solveFolds(IntFunction<Fold> solve, int count, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count));
        long deadline = Deadline.get();
        List<Fold> done = new ArrayList<>();
        try {
            List<Future<Fold>> running = IntStream.range(0, count)
                    .mapToObj(k -> pool.submit(() -> {
                        Deadline.set(deadline);
                        return Deadline.isOver()
                                ? new Fold(0, new double[0], new double[0], Status.TIME_LIMIT)
                                : solve.apply(k);
                    }))
                    .toList();
            for (Future<Fold> fold : running) {
                done.add(fold.get());
            }
            return done;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof WrongInput wrong
                    ? new WrongInput("without the rows of fold " + (done.size() + 1) + ", " + wrong.getMessage(), e)
                    : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    /** Whether a limit, and not the problem, ended a solve. */
    public static boolean wasCancelled(Status status) {
        return status == Status.TIME_LIMIT || status == Status.INTERRUPTED;
    }

    public static Status firstFailure(Stream<Status> all) {
        return all.filter(status -> status != Status.CONVERGED).findFirst().orElse(Status.CONVERGED);
    }

    private static Fold fold(RegressionData read, Solver.Configured solver, double[] lambdas, Folds folds, int k) {
        Dataset training = read.data().subset(folds.rows(k, false));
        Dataset held = read.data().subset(folds.rows(k, true));
        double weight = weight(held);
        Require.that(weight > 0, "nothing is held out that has weight");
        // The loss is a sum over the rows, so the same penalty for each row is a smaller one in all.
        double share = weight(training) / weight(read.data());
        List<Result> path = solver.solvePath(
                read.problem(training, 1).withL2(share * read.l2()),
                Arrays.stream(lambdas).map(lambda -> share * lambda).toArray());
        Require.that(
                path.stream().noneMatch(result -> result.status() == Status.UNBOUNDED),
                "the unpenalised columns separate the classes, so there is no best fit; penalise them, or choose other folds");
        double greatest = Arrays.stream(training.target()).max().orElseThrow();
        double[] targets = read.fit().hasLabels()
                ? Arrays.stream(held.target())
                        .map(label -> label == greatest ? 1 : -1)
                        .toArray()
                : held.target();
        int finished = (int) path.stream()
                .takeWhile(result -> !wasCancelled(result.status()))
                .count();
        double[] losses = new double[held.matrix().rows()];
        double[] errors = new double[finished];
        double[] variances = new double[finished];
        for (int at = 0; at < finished; at++) {
            held.matrix().apply(path.get(at).solution(), losses);
            for (int i = 0; i < losses.length; i++) {
                losses[i] = read.fit()
                        .error()
                        .applyAsDouble(losses[i] + path.get(at).intercept(), targets[i]);
                errors[at] += Folds.weight(held, i) / weight * losses[i];
            }
            for (int i = 0; i < losses.length; i++) {
                variances[at] += Folds.weight(held, i) / weight * Math.pow(losses[i] - errors[at], 2);
            }
        }
        return new Fold(weight, errors, variances, firstFailure(path.stream().map(Result::status)));
    }

    private static double weight(Dataset data) {
        return data.weights().length == 0
                ? data.matrix().rows()
                : Arrays.stream(data.weights()).sum();
    }

    /** The place of the greatest λ with the least error. */
    public int best() {
        return firstWithin(Arrays.stream(errors).min().orElseThrow());
    }

    /** The place of the greatest λ whose error is within one standard error of the best. */
    public int oneStandardError() {
        return firstWithin(errors[best()] + standardErrors[best()]);
    }

    private int firstWithin(double bound) {
        return IntStream.range(0, errors.length)
                .filter(i -> errors[i] <= bound)
                .findFirst()
                .orElse(0);
    }

    /** If so, a smaller λ may be better still. */
    public boolean bestIsLast() {
        return best() == lambdas.length - 1 && lambdas.length > 1;
    }
}
