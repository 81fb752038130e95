package io.resolvent.tests.papers;

import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.bench.papers.Experiment;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceTest {
    @Test
    void dongFangAndWangsPlainRowsComeOutToTheDigit(@TempDir Path folder) throws IOException {
        assertContains(
                Run.of("reproduce", "dfw", "--out", folder).exits(0).out(),
                "16 / 16",
                "3.027479e-09 / 3.027479e-09",
                "19 / 19",
                "3.005567e-09 / 3.005567e-09");
        assertContains(Files.readString(folder.resolve("dfw-table-1-from-1-0-10-0.svg")), "<polyline", "iPDA");
    }

    @Test
    void theVerdictIsComputedFromTheFigures() {
        Function<double[], String> verdict =
                ours -> Experiment.verdict(List.of(new Experiment.Row("", vector(100, 200), ours)));
        assertEquals("matches", verdict.apply(vector(101, 199)));
        assertEquals("same ranking", verdict.apply(vector(10, 11)));
        assertEquals("differs", verdict.apply(vector(200, 100)));
        assertEquals("differs", verdict.apply(vector(100, Double.NaN)));
    }
}
