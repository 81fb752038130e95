package io.resolvent.bench.posing;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.support.Require;
import io.resolvent.regression.Regression;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A regression's table with the user's options, from which the problem is made for all its rows or for some.
 *
 * @param factors the columns' penalty factors; empty if all are 1
 */
public record RegressionData(ProblemFiles files, Dataset data, double[] factors) {
    static final String OPTIONS =
            "--data --target --drop --lambda --lambda-ratio --l2 --positive --intercept --standardize --missing --weights --penalty-factors --unpenalized";

    public static RegressionData read(ProblemFiles files, Inputs inputs) {
        Require.that(
                !files.has("--lambda") || !files.has("--lambda-ratio"), "give --lambda or --lambda-ratio, not both");
        String target = files.options().get("--target");
        String weights = files.options().get("--weights");
        Path targetFile = asFile(target);
        Path weightsFile = asFile(weights);
        Selection selection = new Selection(
                targetFile == null,
                targetFile == null ? target : null,
                list(files, "--drop"),
                files.has("--missing") ? Selection.Cells.CATEGORIES_AND_GAPS : Selection.Cells.CATEGORIES,
                null,
                weightsFile == null ? weights : null);
        Dataset data = inputs.joined(files.file(), selection, targetFile, weightsFile);
        double[] factors = files.has("--penalty-factors")
                ? inputs.forColumns(data, Path.of(files.need("--penalty-factors")))
                : new double[files.has("--unpenalized") ? data.matrix().columns() : 0];
        if (!files.has("--penalty-factors")) {
            Arrays.fill(factors, 1);
        }
        for (String column : list(files, "--unpenalized")) {
            Arrays.stream(data.columnsOf(column, "--unpenalized")).forEach(j -> factors[j] = 0);
        }
        return new RegressionData(files, data, factors);
    }

    private static List<String> list(ProblemFiles files, String option) {
        return files.has(option) ? List.of(files.need(option).split(",", -1)) : List.of();
    }

    /** Null if it is not given, or names a column. */
    static @Nullable Path asFile(@Nullable String name) {
        try {
            Path file = name == null ? null : Packing.fileOf(Path.of(name));
            return file != null && Files.exists(file) && !Files.isDirectory(file) ? Path.of(name) : null;
        } catch (java.nio.file.InvalidPathException aColumn) {
            return null;
        }
    }

    Fit fit() {
        return Objects.requireNonNull(files.kind().fit);
    }

    /** By default, cross-validation goes as far down as glmnet does: further where there are as many rows as columns. */
    public ProblemFiles.Loaded load(boolean crossValidates, Consumer<String> log) {
        Regression<?> problem = problem(data, files.threads());
        String usual = crossValidates && data.matrix().rows() >= data.matrix().columns() ? "0.0001" : "0.01";
        problem = files.has("--lambda")
                ? problem.withLambda(files.number("--lambda"))
                : problem.withLambdaRatio(Double.parseDouble(files.options().getOrDefault("--lambda-ratio", usual)));
        if (!files.has("--lambda") && !files.has("--lambda-ratio")) {
            log.accept("No lambda given: using --lambda-ratio " + usual);
        }
        return new ProblemFiles.Loaded(problem, data.matrix().columns(), data.names());
    }

    public double l2() {
        return files.has("--l2") ? files.number("--l2") : 0;
    }

    /** The problem on these rows, with every option but λ. */
    public Regression<?> problem(Dataset rows, int threads) {
        Regression<?> problem = fit().problem().apply(rows.matrix().withThreads(threads), rows.target());
        problem = rows.weights().length > 0 ? problem.withWeights(rows.weights()) : problem;
        problem = factors.length > 0 ? problem.withPenaltyFactors(factors) : problem;
        problem = files.has("--positive") ? problem.positive() : problem;
        problem = files.has("--intercept") ? problem.withIntercept() : problem;
        problem = files.has("--standardize") ? problem.standardized() : problem;
        return problem.withL2(l2());
    }
}
