package io.resolvent.tests.study;

import static io.resolvent.tests.Fixtures.JAR;
import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.tests.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
    @TempDir
    Path folder;

    @Test
    void shardsJoinIntoOneReportAndOneJmhFile() {
        for (int shard = 1; shard <= 2; shard++) {
            Run.jar(
                            folder,
                            "run",
                            "--problem",
                            "game",
                            "--size",
                            4,
                            "--size",
                            5,
                            "--method",
                            "auto",
                            "--shard",
                            shard + "/2",
                            "--out",
                            shard)
                    .exits(0);
        }
        assertContains(
                Run.jar(folder, "report", 1, "--out", "half.html").exits(0).out(), "Shard 2/2 is not in this report");
        assertContains(Run.jar(folder, "report", 1, 2, "--out", "all").exits(0).out(), "game 4", "game 5");
        assertEquals(2, JmhFiles.read(folder.resolve("all/results.json")).size());
    }

    @Test
    void aFileTooHardForItsMethodsGetsAdvice() throws Exception {
        // The columns are so nearly parallel that gradient steps cannot separate them within the budget.
        Files.writeString(folder.resolve("hard.csv"), "1,1,0\n1,1.0001,1\n");
        Run run = Run.jar(folder, "run", "--data", "hard.csv", "--lambda", 1e-6, "--method", "forward-backward")
                .exits(0);
        assertContains(run.out(), "not converged");
        assertContains(run.err(), "A looser --tol");
    }

    @Test
    @Timeout(120)
    void aKilledRunResumes() throws Exception {
        Object[] arguments = {"run", "--problem", "game", "--size", 4, "--method", "auto", "--method", "primal-dual"};
        Process first = new ProcessBuilder(
                        Stream.concat(Stream.of(Child.javaCommand(), "-jar", JAR), Arrays.stream(arguments))
                                .map(String::valueOf)
                                .toList())
                .directory(folder.toFile())
                .start();
        while (first.isAlive() && !Files.exists(folder.resolve("results/study.json"))) {
            Thread.sleep(20);
        }
        first.destroy();
        first.waitFor();
        assertContains(Run.jar(folder, arguments).exits(0).err(), "Resuming after 1 trials", "[1/1]");
        assertEquals(2, JmhFiles.read(folder.resolve("results/results.json")).size());
    }

    @Test
    void tuningTurnsOffAnInertiaThatOnlyInterpolates() {
        Run.jar(folder, "tune", "--problem", "cournot", "--method", "inertial-like", "--budget", 20)
                .exits(0);
        assertContains(
                Run.jar(
                                folder,
                                "run",
                                "--problem",
                                "cournot",
                                "--size",
                                "smallest",
                                "--method",
                                "inertial-like",
                                "--tuned",
                                "tuned.json")
                        .exits(0)
                        .out(),
                "tuned to no inertia",
                "Tuning turned it off in 1");
    }

    @Test
    void jmhTakesItsOwnArgumentsAndNeverTimesAFailedSolve() {
        assertContains(Run.jar(folder, "-l").exits(0).out(), "SolveBench.solve");
        Run run = Run.jar(
                folder,
                "SolveBench",
                "-p",
                "kernels=vector",
                "-p",
                "problem=harker-pang",
                "-p",
                "method=tseng:step=9/L",
                "-foe",
                true);
        assertNotEquals(0, run.status());
        assertContains(run.out(), "did not converge");
    }
}
