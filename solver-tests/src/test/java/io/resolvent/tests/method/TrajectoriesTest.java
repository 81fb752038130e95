package io.resolvent.tests.method;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.matrix;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.support.Json;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Composite;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import io.resolvent.regression.Lasso;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** The first iterates of each method, against an independent transcription of the papers. */
@Tag("both-paths")
class TrajectoriesTest {
    @TestFactory
    Stream<DynamicTest> everyRunMatches() throws IOException {
        return Stream.concat(
                        Json.MAPPER
                                .readTree(CASES.resolve("trajectories.json").toFile())
                                .valueStream(),
                        Stream.of(Json.MAPPER.readTree(
                                CASES.resolve("anchored.json").toFile())))
                .flatMap(c -> c.get("runs")
                        .propertyStream()
                        .map(run -> dynamicTest(
                                c.get("kind").asText() + " " + run.getKey(),
                                () -> check(c, run.getKey(), run.getValue()))));
    }

    private static void check(JsonNode c, String method, JsonNode expected) {
        List<double[]> iterates = new ArrayList<>();
        using(method)
                .tolerance(0)
                .maxIterations(expected.size())
                .startingAt(vector(c.get("start")))
                .observe(progress -> iterates.add(progress.iterate()))
                .solve(problem(c, method));
        assertEquals(expected.size(), iterates.size());
        for (int k = 0; k < expected.size(); k++) {
            assertArrayEquals(vector(expected.get(k)), iterates.get(k), 1e-10, "iterate " + (k + 1));
        }
    }

    private static Problem problem(JsonNode c, String method) {
        ConvexSet box = Sets.box(-1, 1);
        return switch (c.get("kind").asText()) {
            case "lasso" ->
                Lasso.of(matrix(c.get("A")), vector(c.get("b")), c.get("lambda").asDouble());
            case "vi" -> Inclusion.affine(box, matrix(c.get("M")), vector(c.get("q")));
            case "split" -> {
                Split split = Split.of(box, matrix(c.get("T")), Sets.ball(0.5, vector(c.get("centre"))));
                yield method.startsWith("mann") ? split.withEquilibrium(box, matrix(c.get("P"))::apply) : split;
            }
            default ->
                Composite.of(
                                box,
                                Composite.Term.of(Prox.l1(0.75), matrix(c.get("L")))
                                        .shiftedBy(vector(c.get("r")))
                                        .inParallelWith((v, out) -> Arrays.setAll(out, i -> v[i] / 2), 0.5))
                        .withSmooth(
                                (x, out) -> Arrays.setAll(
                                        out, i -> x[i] - c.get("f").get(i).asDouble()),
                                1)
                        .withLinear(vector(c.get("z")));
        };
    }
}
