package io.resolvent.tests.cli;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.assertRelative;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.support.Json;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossValidationTest {
    @TempDir
    Path folder;

    private Path file(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
    }

    private static Run solve(String kind, Path data, Object... options) {
        return Run.of(Stream.concat(Stream.of("solve", kind, "--data", data), Stream.of(options))
                .toArray());
    }

    /** The curves are those of cv.glmnet 4.1-6 with the same folds, weights and factors, at thresh = 1e-14. */
    @ParameterizedTest
    @CsvSource({"lasso, 1e-6, 1e-4", "logistic, 1e-6, 1e-4", "lasso, 1e-11, 1e-6", "logistic, 1e-11, 1e-6"})
    void theCurveIsGlmnets(String kind, double tolerance, double error) throws IOException {
        Path cases = CASES.resolve("cv");
        JsonNode expected =
                Json.MAPPER.readTree(cases.resolve("glmnet.json").toFile()).get(kind);
        JsonNode answer = solve(
                        kind,
                        cases.resolve("table.csv"),
                        "--target",
                        kind,
                        "--drop",
                        kind.equals("lasso") ? "logistic" : "lasso",
                        "--weights",
                        "w",
                        "--penalty-factors",
                        cases.resolve("factors.csv"),
                        "--intercept",
                        "--standardize",
                        "--cv",
                        4,
                        "--folds",
                        cases.resolve("folds.csv"),
                        "--path",
                        12,
                        "--lambda-ratio",
                        0.01,
                        "--tol",
                        tolerance,
                        "--json")
                .exits(0)
                .json();
        JsonNode cv = answer.get("cv");
        for (String key : List.of("lambdas", "errors")) {
            assertRelative(vector(expected.get(key)), vector(cv.get(key)), error, 0);
        }
        // A spread of errors is known as closely as they are, not relative to its own size.
        assertArrayEquals(vector(expected.get("standard_errors")), vector(cv.get("standard_errors")), error);
        for (String key : List.of("best_lambda", "one_se_lambda")) {
            assertEquals(1, cv.get(key).asDouble() / expected.get(key).asDouble(), 1e-6);
        }
        assertEquals(cv.get("best_lambda"), answer.get("lambda"));
        // A gap bounds the square of the distance to the solution.
        assertArrayEquals(vector(expected.get("x")), vector(answer.get("x")), Math.sqrt(tolerance));
    }

    @Test
    void foldsAreSeededStratifiedAndTheSameOnAnyThreads() throws IOException {
        Random random = new Random(1);
        Path data = file(
                "rare.csv",
                "a,b,y/"
                        + IntStream.range(0, 50)
                                .mapToObj(i -> random.nextGaussian() + "," + random.nextGaussian() + ","
                                        + (i % 10 == 0 ? "yes" : "no"))
                                .collect(Collectors.joining("/")));
        JsonNode one = solve("logistic", data, "--intercept", "--cv", 5, "--threads", 1, "--json")
                .json()
                .get("cv");
        assertEquals(100, one.get("lambdas").size());
        assertEquals(
                5,
                IntStream.range(0, 5)
                        .map(k -> one.get("folds").get(10 * k).asInt())
                        .distinct()
                        .count());
        assertEquals(
                one,
                solve("logistic", data, "--intercept", "--cv", 5, "--threads", 3, "--json")
                        .json()
                        .get("cv"));
        assertNotEquals(
                one.get("folds"),
                solve("logistic", data, "--cv", 5, "--seed", 2, "--json").json().at("/cv/folds"));
    }

    @Test
    void theAnswerIsWrittenAloneAndNamesStayTextInThePlot() throws IOException {
        Path data = file("t.csv", "<script>a,y/1,1.1/2,2.3/3,2.8/4,4.4/5,4.9/6,6.2");
        Run run = solve("lasso", data, "--cv", 3, "--out", folder.resolve("x.csv"), "--plot", folder.resolve("p.html"))
                .exits(0);
        assertContains(run.out(), "The best lambda is", "one-standard-error");
        assertEquals(2, Files.readAllLines(folder.resolve("x.csv")).size());
        assertContains(Files.readString(folder.resolve("p.html")), "\\u003cscript>a", "one-SE");
    }

    @Test
    void weightsAndFactorsFindTheirRowsAndColumns() throws IOException {
        // The columns are orthogonal, so each coefficient is b − λf/w.
        Path data = file("t.csv", "id,a,b,y,w/p,1,0,4,2/q,0,1,3,0.5/r,0,0,NA,1");
        Path factors = file("f.csv", "column,factor/b,0.5/a,3");
        Object[][] ways = {
            {"--drop", "id", "--weights", "w", "--penalty-factors", factors},
            {
                "--drop",
                "w",
                "--weights",
                file("w.csv", "id,w/r,7/q,0.5/p,2"),
                "--penalty-factors",
                file("row.csv", "b,a/0.5,3")
            },
            {
                "--drop",
                "id,w",
                "--weights",
                file("plain.csv", "2/0.5/NA"),
                "--penalty-factors",
                file("list.csv", "3/0.5")
            }
        };
        for (Object[] way : ways) {
            Object[] options = Stream.concat(Stream.of(way), Stream.of("--missing", "drop", "--lambda", 1, "--json"))
                    .toArray();
            assertArrayEquals(
                    vector(2.5, 2),
                    vector(solve("lasso", data, options).exits(0).json().get("x")),
                    1e-9);
        }
        for (String column : List.of("B", "3")) {
            Run run = solve(
                    "lasso",
                    data,
                    "--drop",
                    "id,w",
                    "--missing",
                    "drop",
                    "--lambda",
                    1,
                    "--unpenalized",
                    column,
                    "--json");
            assertArrayEquals(vector(3, 3), vector(run.exits(0).json().get("x")), 1e-9);
        }
    }

    @Test
    void wrongOptionsAreRefused() throws IOException {
        Path data = file("t.csv", "a,w,y/1,1,0/2,-1,0/3,1,0/4,1,1");
        solve("lasso", data, "--cv", 1).refuses("--cv", "from 2 to 4");
        solve("lasso", data, "--cv", 5).refuses("--cv");
        solve("logistic", data, "--cv", 2).refuses("fold", "two different labels");
        solve("lasso", data, "--cv", 2, "--folds", file("folds.csv", "1/2/3/1")).refuses("--folds");
        solve("lasso", data, "--weights", "w").refuses("weight");
        solve("lasso", data, "--weights", "y", "--target", "y").refuses("also the target");
        solve("lasso", data, "--unpenalized", "y").refuses("--unpenalized", "not among the features");
        solve("lasso", data, "--penalty-factors", file("f.csv", "1/2/3")).refuses("vector of 2");
        solve("lasso", data, "--plot", folder.resolve("p.html")).refuses("--path or --cv");
    }

    /** The value is cv.glmnet's, which with fewer than three rows in a fold sets grouped = FALSE. */
    @Test
    void withTinyFoldsTheStandardErrorIsOverTheRows() {
        Path cases = CASES.resolve("misreads");
        JsonNode cv = solve(
                        "lasso",
                        cases.resolve("small.csv"),
                        "--intercept",
                        "--standardize",
                        "--cv",
                        10,
                        "--folds",
                        cases.resolve("small-folds.csv"),
                        "--lambda-ratio",
                        0.01,
                        "--json")
                .json()
                .get("cv");
        assertEquals(5.0398, cv.get("one_se_lambda").asDouble(), 1e-4);
        assertFalse(cv.get("best_is_last").asBoolean());
    }

    @Test
    void aBestLambdaAtTheEndOfThePathIsFlagged() throws IOException {
        Path exact = file("t.csv", "a,y/1,2/2,4/3,6/4,8/5,10/6,12");
        assertTrue(solve("lasso", exact, "--cv", 2, "--json")
                .json()
                .at("/cv/best_is_last")
                .asBoolean());
    }
}
