package io.resolvent.bench.cli;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.posing.Folds;
import io.resolvent.bench.posing.RegressionData;
import io.resolvent.bench.support.Require;
import io.resolvent.regression.Regression;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn a regression into a path, and cross-validate it. */
final class PathOptions {
    private static final int USUAL_LENGTH = 100;

    @Option(
            names = "--path",
            paramLabel = "N",
            description = "lasso, logistic: solve for N lambdas, from the largest down to the one given.")
    @Nullable
    Integer length;

    @Option(
            names = "--cv",
            paramLabel = "K",
            description =
                    "Cross-validate the path, of 100 lambdas by default, over K folds; the answer is at the best lambda.")
    @Nullable
    Integer folds;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the folds, or a family's instance. Default: 1.")
    @Nullable
    Long seed;

    @Option(
            names = "--folds",
            paramLabel = "FILE",
            description = "Each row's fold, from 1 to K, in place of seeded ones.")
    @Nullable
    Path foldsFile;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the path and the error curve as an .html page.")
    @Nullable
    Path plot;

    boolean isPath() {
        return length != null || folds != null;
    }

    void check(boolean isRegression, String kind, boolean isGenerated) {
        Require.that(folds == null || !isGenerated, "--cv needs a table in a file");
        Require.that(!isPath() || isRegression, (folds == null ? "--path" : "--cv") + " does not apply to " + kind);
        Require.that(
                folds != null || ((seed == null || isGenerated) && foldsFile == null), "--seed and --folds need --cv");
        Require.that(seed == null || foldsFile == null, "give --seed or --folds, not both");
        Require.that(plot == null || isPath(), "--plot needs --path or --cv");
        Require.that(plot == null || plot.toString().matches("(?is).*\\.html?"), "--plot writes only .html");
    }

    double[] lambdas(Regression<?> problem) {
        return isPath() ? problem.lambdaPath(length == null ? USUAL_LENGTH : length) : new double[] {problem.lambda()};
    }

    @Nullable
    Folds folds(RegressionData read, Inputs inputs) {
        if (folds == null) {
            return null;
        }
        return foldsFile == null
                ? Folds.dealt(read, folds, seed == null ? 1 : seed)
                : Folds.given(inputs.forRows(read.data(), foldsFile), folds);
    }
}
