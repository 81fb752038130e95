package io.resolvent.tests.papers;

import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.papers.Experiment;
import io.resolvent.bench.papers.Papers;
import io.resolvent.bench.support.OutputFolder;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import io.resolvent.tests.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproduceTest {
    @Test
    void dongFangAndWangsPlainRowsComeOutToTheDigit(@TempDir Path folder) throws IOException {
        assertContains(
                Run.of("reproduce", "dfw", "--out", folder).exits(0).out().replaceAll(" +", " "),
                "16 16 3.027479e-09 3.027479e-09",
                "19 19 3.005567e-09 3.005567e-09");
        Map<String, String> row =
                Fixtures.rows(folder.resolve("dfw-table-1.csv")).get(0);
        assertEquals(List.of("12", "13"), List.of(row.get("iPDA: paper"), row.get("iPDA: ours")));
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

    @Slow
    @Test
    void thePaperWithTheLargestProblemsRunsToItsStoppingTests(@TempDir Path folder) {
        everyOtherPaperRunsToItsStoppingTests("cholamjiak-hieu-muu", "chm-table-1", "same ranking", folder);
    }

    /** The verdicts are against the printed tables, and docs/papers.md quotes them. Only the smallest row of a long table runs. */
    @ParameterizedTest
    @CsvSource({
        "jolaoso-mebawondu-mewomo, jmm-table-1, same ranking",
        "tang-zhang, tz-table-1, differs",
        "zhang-dong-chen, zdc-table-2, same ranking"
    })
    void everyOtherPaperRunsToItsStoppingTests(String paper, String table, String verdict, @TempDir Path folder) {
        List<Experiment> experiments = Papers.run(paper, 1);
        for (Experiment experiment : experiments) {
            // The paper prints no such table, and its largest weights stall on one problem.
            assertEquals(
                    experiment.id().equals("zdc-three-steps"),
                    experiment.table().text().contains("not reached"),
                    experiment.table()::text);
        }
        assertEquals(
                List.of(verdict),
                experiments.stream()
                        .filter(e -> e.id().equals(table))
                        .map(e -> Experiment.verdict(e.rows()))
                        .toList());
        try (OutputFolder out = OutputFolder.claim(folder)) {
            Papers.write(experiments, out);
        }
        assertTrue(Files.exists(folder.resolve(table + ".csv")));
    }
}
