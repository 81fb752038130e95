package io.resolvent.tests.study;

import static io.resolvent.tests.Fixtures.ROOT;
import static io.resolvent.tests.Fixtures.assertContains;

import io.resolvent.tests.Run;
import io.resolvent.tests.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest {
    @TempDir
    Path folder;

    private static String method(String name, String step) {
        return """
            import io.resolvent.bench.catalog.*;
            import io.resolvent.method.*;
            public class %s implements NamedMethod {
                public String name() { return getClass().getName(); }
                public Method create(Keys keys) {
                    return oracle -> new Iteration() {
                        double[] x = oracle.start();
                        public void step(int k) { %s }
                        public double[] iterate() { return x; }
                    };
                }
            }""".formatted(name, step);
    }

    @Test
    void theManualsExampleIsListedTunedRunAndChecked() throws IOException {
        Path jar = Sources.jar(
                folder, Sources.blocks(ROOT.resolve("docs/plugins.md"), "java").toArray(String[]::new));
        assertContains(Run.jar(folder, "list", "--plugin", jar).exits(0).out(), "heavy-ball", "momentum=0", "ridge");
        Run.jar(folder, "tune", "--plugin", jar, "--problem", "ridge", "--method", "heavy-ball", "--budget", 6)
                .exits(0);
        Run run = Run.jar(
                        folder,
                        "run",
                        "--plugin",
                        jar,
                        "--problem",
                        "ridge",
                        "--size",
                        "smallest",
                        "--method",
                        "heavy-ball",
                        "--tuned",
                        "tuned.json")
                .exits(0);
        assertContains(
                run.out(),
                "heavy-ball:momentum=0.3",
                "5/5",
                "ridge, paper's parameters: inertia helps in 1 of 1",
                "ridge, tuned and free");
        assertContains(Files.readString(folder.resolve("results/report.html")), "heavy-ball");
        assertContains(
                Run.jar(folder, "check", "--work-only", "--plugin", jar, "l1-ball.*heavy")
                        .exits(0)
                        .out(),
                "1 new");
    }

    @Test
    void brokenPluginsAreReportedAndTheRunGoesOn() throws IOException {
        Path jar = Sources.jar(
                folder,
                method("Throws", "throw new IllegalStateException(\"oops\");"),
                method("Hangs", "while (k > 0) {}"),
                method("Exits", "System.exit(0);"),
                method("Wrong", "x[0] = 1;"));
        Run run = Run.jar(
                        folder,
                        "run",
                        "--plugin",
                        jar,
                        "--problem",
                        "harker-pang",
                        "--size",
                        20,
                        "--time-limit",
                        1,
                        "--method",
                        "Throws",
                        "--method",
                        "Hangs",
                        "--method",
                        "Exits",
                        "--method",
                        "Wrong",
                        "--method",
                        "auto")
                .exits(0);
        assertContains(
                run.out().replaceAll(" +", " "),
                "Throws no 0/5 threw not converged",
                "oops",
                "Hangs no 0/5 never-returned",
                "Exits no 0/5 threw",
                "Wrong no 0/5 wrong-answer",
                "auto yes 5/5");
    }

    @Test
    void aBareStepGetsItsInertialVariants() throws IOException {
        Path jar = Sources.jar(folder, method("Bare", """
        double[] f = new double[x.length];
        oracle.forward(x, f);
        double step = 1 / oracle.lipschitz();
        for (int i = 0; i < x.length; i++) x[i] -= step * f[i];
        oracle.backward(step, x, x);"""));
        Run run = Run.jar(
                        folder,
                        "run",
                        "--plugin",
                        jar,
                        "--problem",
                        "lasso",
                        "--size",
                        "30x128",
                        "--method",
                        "Bare",
                        "--parameters",
                        "paper,auto")
                .exits(0);
        assertContains(run.out(), "Bare:alpha=0.2", "Bare:alpha=auto", "Inertia helps in 2 of 2");
    }
}
