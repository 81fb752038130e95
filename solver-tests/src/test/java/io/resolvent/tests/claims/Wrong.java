package io.resolvent.tests.claims;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Json;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The inputs on which release 8160b56 gave wrong results. */
final class Wrong {
    static final Path FOLDER = Fixtures.CASES.resolve("wrong");

    private Wrong() {}

    /** Runs a command line, in which each file that is among those inputs or in a folder is found there. */
    static Run run(Path folder, String command) {
        return Run.of(Arrays.stream(command.replace("'", "").split(" ", -1))
                .map(word -> Files.isRegularFile(FOLDER.resolve(word))
                        ? FOLDER.resolve(word)
                        : word.equals("out") || word.matches("[\\w-]+\\.[a-z]{3,4}") ? folder.resolve(word) : word)
                .toArray());
    }

    static JsonNode json(Run run) {
        assertTrue(run.status() < 2, run::toString);
        return Json.parse(Path.of("output"), run.out());
    }

    /** The answer of a solve, whatever its status. */
    static JsonNode solve(Path folder, String options) {
        return json(run(folder, "solve " + options + " --json"));
    }

    static Path write(Path folder, String name, String text) {
        Path file = folder.resolve(name);
        AtomicFile.write(file, name.endsWith(".toml") ? "version = 1\n" + text : text);
        return file;
    }

    /** The sections of a page, as its script is given them. */
    static JsonNode page(Path file) throws IOException {
        String html = Files.readString(file);
        int from = html.indexOf("{", html.indexOf("id=\"data\""));
        return Json.MAPPER
                .readTree(html.substring(from, html.indexOf("</script>", from)))
                .get("sections");
    }
}
