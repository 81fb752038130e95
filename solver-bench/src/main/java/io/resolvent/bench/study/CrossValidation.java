package io.resolvent.bench.study;

import io.resolvent.bench.catalog.RegressionData;
import io.resolvent.bench.data.Dataset;
import io.resolvent.bench.data.Require;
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
    /** A chance is held this far from 0 and 1, so that one confident miss does not decide the curve. */
    private static final double SUREST = 1e-5;

    private record Fold(double weight, double[] errors, Status status) {}

    public static CrossValidation of(
            RegressionData read, Solver.Configured solver, double[] lambdas, Folds folds, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, folds.count()));
        List<Fold> done = new ArrayList<>();
        try {
            List<Future<Fold>> running = IntStream.range(0, folds.count())
                    .mapToObj(k -> pool.submit(() -> fold(read, solver, lambdas, folds, k)))
                    .toList();
            for (Future<Fold> fold : running) {
                done.add(fold.get());
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IllegalArgumentException wrong
                    ? new IllegalArgumentException(
                            "without the rows of fold " + (done.size() + 1) + ", " + wrong.getMessage(), e)
                    : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
        double total = done.stream().mapToDouble(Fold::weight).sum();
        double[] errors = new double[lambdas.length];
        double[] standardErrors = new double[lambdas.length];
        Arrays.setAll(
                errors,
                i -> done.stream()
                                .mapToDouble(fold -> fold.weight * fold.errors[i])
                                .sum()
                        / total);
        Arrays.setAll(
                standardErrors,
                i -> Math.sqrt(done.stream()
                                .mapToDouble(fold -> fold.weight * Math.pow(fold.errors[i] - errors[i], 2))
                                .sum()
                        / total
                        / (done.size() - 1)));
        return new CrossValidation(
                folds,
                read.isLogistic() ? "deviance" : "mean squared error",
                lambdas,
                errors,
                standardErrors,
                firstFailure(done.stream().map(Fold::status)));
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
        double positive =
                read.isLogistic() ? Arrays.stream(training.target()).max().orElseThrow() : Double.NaN;
        double[] scores = new double[held.matrix().rows()];
        double[] errors = new double[lambdas.length];
        for (int at = 0; at < errors.length; at++) {
            held.matrix().apply(path.get(at).solution(), scores);
            for (int i = 0; i < scores.length; i++) {
                double score = scores[i] + path.get(at).intercept();
                double target = held.target()[i];
                double error = read.isLogistic()
                        ? deviance(target == positive ? score : -score)
                        : (score - target) * (score - target);
                errors[at] += Folds.weight(held, i) / weight * error;
            }
        }
        return new Fold(weight, errors, firstFailure(path.stream().map(Result::status)));
    }

    private static double deviance(double margin) {
        return -2 * Math.log(Math.min(Math.max(1 / (1 + Math.exp(-margin)), SUREST), 1 - SUREST));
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
}
