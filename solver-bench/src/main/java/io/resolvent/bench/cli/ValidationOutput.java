package io.resolvent.bench.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.resolvent.bench.posing.CrossValidation;
import io.resolvent.bench.report.PathPage;
import io.resolvent.bench.results.Table;
import io.resolvent.solve.Status;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A cross-validation as text or JSON, beside the path on all rows. */
record ValidationOutput(CrossValidation cv, List<Answer> path) {
    private static final int ROWS_SHOWN = 20;
    private static final int BAR = 30;

    private long nonZeros(int at) {
        return Arrays.stream(path.get(at).solution())
                .filter(value -> value != 0)
                .count();
    }

    void write(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("cv");
        json.writeStringField("measure", cv.measure());
        json.writeNumberField("best_lambda", cv.lambdas()[cv.best()]);
        json.writeBooleanField("best_is_last", cv.bestIsLast());
        json.writeNumberField("one_se_lambda", cv.lambdas()[cv.oneStandardError()]);
        SolveOutput.numbers(json, "lambdas", cv.lambdas());
        SolveOutput.numbers(json, "errors", cv.errors());
        SolveOutput.numbers(json, "standard_errors", cv.standardErrors());
        json.writeFieldName("folds");
        json.writeArray(
                Arrays.stream(cv.folds().of()).map(fold -> fold + 1).toArray(),
                0,
                cv.folds().of().length);
        json.writeEndObject();
    }

    String text(Status status) {
        boolean isSettled = status == Status.CONVERGED;
        int count = cv.lambdas().length;
        int every = (count + ROWS_SHOWN - 1) / ROWS_SHOWN;
        double least = cv.errors()[cv.best()];
        double range = Arrays.stream(cv.errors()).max().orElseThrow() - least;
        Table table = new Table(
                "Cross-validation over " + cv.folds().count() + " folds",
                "lambda",
                "non-zeros",
                cv.measure(),
                "standard error",
                "");
        for (int i = 0; i < count; i++) {
            if (i % every == 0 || i == count - 1 || i == cv.best() || i == cv.oneStandardError()) {
                table.add(
                        Table.number("%.6g", cv.lambdas()[i]),
                        nonZeros(i),
                        Table.number("%.6g", cv.errors()[i]),
                        Table.number("%.3g", cv.standardErrors()[i]),
                        "#".repeat(1 + (int) (BAR * (cv.errors()[i] - least) / range))
                                + (isSettled && i == cv.best() ? " best" : "")
                                + (isSettled && i == cv.oneStandardError() ? " one SE" : ""));
            }
        }
        if (!isSettled) {
            return table.text() + "\n" + PathPage.noneIsBest(status) + "\n";
        }
        return table.text() + "\nThe best lambda is " + Table.number("%.10g", cv.lambdas()[cv.best()])
                + ", and the one-standard-error lambda is " + Table.number("%.10g", cv.lambdas()[cv.oneStandardError()])
                + "."
                + (cv.bestIsLast() ? "\nThe best is the last of the path: a smaller --lambda-ratio may do better." : "")
                + "\n";
    }
}
