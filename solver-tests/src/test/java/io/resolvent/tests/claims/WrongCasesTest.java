package io.resolvent.tests.claims;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.support.Json;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case of cases.json, which holds the right values. */
class WrongCasesTest {
    @TempDir
    Path folder;

    static Stream<Named<JsonNode>> cases() throws IOException {
        return Json.MAPPER
                .readTree(Wrong.FOLDER.resolve("cases.json").toFile())
                .valueStream()
                .map(row -> Named.of(row.get("about").asText(), row));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theResultIsRightOrTheInputIsRefused(JsonNode row) {
        String command = row.get("command").asText();
        Run run = Wrong.run(folder, command + (command.matches("(solve|prove) .*") ? " --json" : ""));
        boolean hasValues = Stream.of("x", "status", "exit", "objective").anyMatch(row::has);
        if (row.has("proved")) {
            assertFalse(run.status() < 2 && Wrong.json(run).get("proved").asBoolean(), run::toString);
            assertFalse(run.err().contains("Exception"), run::toString);
        } else if (row.has("or_refused_naming") && (run.status() == 2 || !hasValues)) {
            // The cause must name it, and not just the file or the line that is echoed.
            String cause = run.exits(2).err().replaceAll("\\S*/\\S+|, in '.*?': ", "");
            Fixtures.assertContains(cause, row.get("or_refused_naming").asText());
        } else if (row.has("exit")) {
            run.exits(row.get("exit").asInt());
        } else {
            requireValues(row, Wrong.json(run));
        }
    }

    private static void requireValues(JsonNode row, JsonNode answer) {
        if (row.has("status")) {
            assertEquals(row.get("status"), answer.get("status"), answer::toString);
        }
        if (row.has("x")) {
            double[] expected = Fixtures.vector(row.get("x"));
            assertArrayEquals(expected, Arrays.copyOf(Fixtures.vector(answer.get("x")), expected.length), 2e-5);
        }
        if (row.has("objective")) {
            assertEquals(
                    row.get("objective").asDouble(), answer.get("objective").asDouble(), 0.02);
        }
    }
}
