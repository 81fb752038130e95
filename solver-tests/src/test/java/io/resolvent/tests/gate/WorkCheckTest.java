package io.resolvent.tests.gate;

import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.assertRefused;

import io.resolvent.bench.gate.work.WorkBaseline;
import io.resolvent.bench.worker.Ending;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import io.resolvent.tests.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkCheckTest {
    private static final String CASE = "harker-pang 20 golden-ratio";

    @TempDir
    Path folder;

    private Run against(String id, WorkBaseline.Work work) {
        Path file = folder.resolve("work.json");
        Fixtures.writeJson(file, new WorkBaseline(1, Map.of(id, work)));
        return Run.asUser(folder, "check", "--work-only", "--work-baseline", file, CASE);
    }

    @Test
    @Slow
    void aTenthMoreWorkFailsAndSoDoesAVanishedCase() {
        WorkBaseline.Work now = WorkBaseline.load(null).cases().get(CASE);
        against(CASE, now).exits(0);
        assertContains(
                against(CASE, new WorkBaseline.Work(Ending.CONVERGED, now.iterations() * 10 / 11, now.evaluations(), 0))
                        .exits(1)
                        .out(),
                "regression");
        assertContains(against(CASE + "-old", now).exits(1).out(), "1 new, 1 vanished");
    }

    @Test
    void shardsMergeAndAMissingOneIsUndecided() {
        for (int shard = 1; shard <= 2; shard++) {
            Run.jar(
                            folder,
                            "check",
                            "--work-only",
                            "harker-pang 20 contraction",
                            "--shard",
                            shard + "/2",
                            "--out",
                            shard)
                    .exits(0);
        }
        assertContains(
                Run.of("check", "--merge", folder.resolve("1"), folder.resolve("2"))
                        .exits(0)
                        .out(),
                "3 pass");
        Run.of("check", "--merge", folder.resolve("1")).exits(3);
    }

    @Test
    void aFileOfAnotherVersionIsRefused() throws IOException {
        assertRefused(
                "version is 2",
                () -> WorkBaseline.load(
                        Files.writeString(folder.resolve("w.json"), "{\"version\": 2, \"cases\": {}}")));
    }
}
