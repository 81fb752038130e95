package io.resolvent.tests;

import static io.resolvent.tests.Fixtures.ROOT;
import static io.resolvent.tests.Fixtures.assertContains;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each of the library's jars, with nothing else beside it. */
class ModulesTest {
    private static final String LASSO_ON_THE_CORE = """
        package app;
        import io.resolvent.linear.*;
        import io.resolvent.method.*;
        import io.resolvent.operator.*;
        import io.resolvent.problem.*;
        import io.resolvent.solve.*;
        public class Main {
            public static void main(String[] arguments) {
                Problem lasso = Inclusion.leastSquares(Prox.l1(1), Matrix.of(new double[][] {{2, 0}, {0, 1}}), new double[] {4, 0.5});
                Result result = %s.tolerance(1e-9).solve(lasso);
                System.out.println(result.status() + " " + (float) result.solution()[0] + " " + Math.abs(result.solution()[1]));
            }
        }""";

    /** Each entry is soft(a·b, λ)/a². */
    private static final String ANSWER = "converged 1.75 0.0";

    @TempDir
    Path folder;

    private static String jar(String module) {
        return ROOT.resolve(module + "/target/" + module + "-" + System.getProperty("resolvent.version") + ".jar")
                .toString();
    }

    private String source(String solver) throws IOException {
        return Files.writeString(folder.resolve("Main.java"), LASSO_ON_THE_CORE.formatted(solver))
                .toString();
    }

    @Test
    void theCoreAloneSolvesALasso() throws IOException {
        Sources.tool(
                "javac", "-cp", jar("solver-core"), "-d", folder.toString(), source("Solver.using(Tseng.adaptive())"));
        assertContains(
                Run.java(folder, "-cp", jar("solver-core") + File.pathSeparator + folder, "app.Main")
                        .exits(0)
                        .out(),
                ANSWER);
    }

    @Test
    void bothJarsServeOnTheModulePath() throws IOException {
        String modules = jar("solver-core") + File.pathSeparator + jar("solver-auto");
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"),
                "module app { requires io.resolvent; requires io.resolvent.auto; }");
        Sources.tool(
                "javac",
                "-p",
                modules,
                "-d",
                folder.resolve("app").toString(),
                descriptor.toString(),
                source("io.resolvent.auto.Auto.solver()"));
        Run run = Run.java(
                folder,
                "--add-modules=jdk.incubator.vector",
                "-p",
                modules + File.pathSeparator + "app",
                "-m",
                "app/app.Main");
        assertContains(run.exits(0).out(), ANSWER);
    }
}
