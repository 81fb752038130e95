package io.resolvent.tests.units;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.assertRelative;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.support.Json;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small problems in mixed units, whose answers come from other solvers. */
class UnitCasesTest {
    static Stream<JsonNode> cases() throws IOException {
        return Json.MAPPER.readTree(CASES.resolve("units/cases.json").toFile()).valueStream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void autoIsRight(JsonNode expected) {
        JsonNode answer =
                Run.solve(CASES.resolve("units"), expected.get("solve").asText());
        assertEquals(
                expected.path("status").asText("converged"),
                answer.get("status").asText());
        assertAgrees(expected, answer);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void noOtherMethodConvergesToAWrongAnswer(JsonNode expected) {
        for (String method : List.of("tseng", "golden-ratio", "contraction", "extragradient")) {
            JsonNode answer = Run.solve(
                    CASES.resolve("units"),
                    expected.get("solve").asText() + " --max-iterations 5000 --method " + method);
            if (answer.get("status").asText().equals("converged")) {
                assertFalse(expected.has("status"), method);
                assertAgrees(expected, answer);
            }
        }
    }

    private static void assertAgrees(JsonNode expected, JsonNode answer) {
        if (expected.has("x")) {
            assertRelative(vector(expected.get("x")), vector(answer.get("x")), 1e-4, 1e-4);
        }
        for (String key : List.of("objective", "intercept")) {
            if (expected.has(key)) {
                assertRelative(
                        vector(expected.get(key).asDouble()),
                        vector(answer.get(key).asDouble()),
                        1e-5,
                        0);
            }
        }
    }
}
