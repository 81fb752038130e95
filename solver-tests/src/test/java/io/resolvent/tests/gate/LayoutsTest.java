package io.resolvent.tests.gate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Slow;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Maven projects as they are laid out in the wild. Each side must time its own library, with no option but the baseline. */
@DisabledOnOs(OS.WINDOWS)
class LayoutsTest {
    private static final String LIB =
            "package p; public class Lib { static volatile int v; public static int f() { int sum = 0; for (int i = 0; i < %d * 1000; i++) sum += v; return sum; } }";
    private static final String BENCHMARKS =
            ScratchProject.benchmarks("@Benchmark public int uses() { return Lib.f(); }");
    private static final String NEEDS = "<dependencies>" + dependency("scratch", "lib", "1-SNAPSHOT")
            + dependency("org.openjdk.jmh", "jmh-core", "1.37")
            + dependency("org.openjdk.jmh", "jmh-generator-annprocess", "1.37") + "</dependencies>";
    private static final String SHADES =
            "<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin><plugin><artifactId>maven-shade-plugin</artifactId><version>3.6.2</version><executions><execution><goals><goal>shade</goal></goals></execution></executions></plugin></plugins></build>";

    @TempDir
    Path folder;

    private static String dependency(String group, String artifact, String version) {
        return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>"
                .formatted(group, artifact, version);
    }

    private static String pom(String name, String more) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>scratch</groupId><artifactId>" + name
                + "</artifactId><version>1-SNAPSHOT</version>"
                + "<properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>"
                + more + "</project>";
    }

    /** The library is in lib, and the benchmarks in bench. */
    private ScratchProject committed(String modules, String ofBench) throws IOException {
        return committed(modules, ofBench, "bench/src/main");
    }

    private ScratchProject committed(String modules, String ofBench, String sources) throws IOException {
        ScratchProject project = new ScratchProject(folder)
                .write("pom.xml", pom("all", "<packaging>pom</packaging>" + modules))
                .write("lib/pom.xml", pom("lib", ""))
                .write("lib/src/main/java/p/Lib.java", LIB.formatted(1))
                .write("bench/pom.xml", pom("bench", ofBench))
                .write(sources + "/java/p/B.java", BENCHMARKS);
        project.commit("first");
        project.git("branch", "-M", "main");
        return project;
    }

    private static void requireASlowerLibraryToBeCaught(ScratchProject project) throws IOException {
        project.write("lib/src/main/java/p/Lib.java", LIB.formatted(5));
        String verdicts = project.check("--baseline", "main").exits(1).out();
        Fixtures.assertContains(verdicts.replaceAll(" +", " "), "p.B.uses (avgt) regression");
    }

    @Slow
    @Test
    void benchmarksInTheTestsAreFound() throws IOException {
        String inTests = NEEDS.replace("1.37</version>", "1.37</version><scope>test</scope>");
        requireASlowerLibraryToBeCaught(
                committed("<modules><module>lib</module><module>bench</module></modules>", inTests, "bench/src/test"));
    }

    @Slow
    @Test
    void aShadedJarOfAnEarlierBuildHasNoSay() throws IOException {
        ScratchProject project =
                committed("<modules><module>lib</module><module>bench</module></modules>", NEEDS + SHADES);
        project.run("mvn", "-B", "-q", "package").exits(0);
        long made = project.root
                .resolve("bench/target/bench-1-SNAPSHOT.jar")
                .toFile()
                .lastModified();
        requireASlowerLibraryToBeCaught(project);
        assertEquals(
                made,
                project.root
                        .resolve("bench/target/bench-1-SNAPSHOT.jar")
                        .toFile()
                        .lastModified());
    }

    @Slow
    @Test
    void aModuleBehindAProfileIsFound() throws IOException {
        requireASlowerLibraryToBeCaught(committed(
                "<modules><module>lib</module></modules><profiles><profile><id>examples</id><modules><module>bench</module></modules></profile></profiles>",
                "<profiles><profile><id>jmh</id>" + NEEDS + SHADES + "</profile></profiles>"));
    }

    @Slow
    @Test
    void aProjectBesideItsLibraryGetsEachSidesOwn() throws IOException {
        requireASlowerLibraryToBeCaught(committed("<modules><module>lib</module></modules>", NEEDS + SHADES));
    }

    /** The wrapper stands for a Maven on Java 25, and notes what it is asked to do. */
    @Slow
    @Test
    void mavensOwnJavaDecidesOnAnnotationProcessing() throws IOException {
        ScratchProject project = committed("", NEEDS).write("mvnw", "echo 'Java version: 25.0.1, vendor: any'");
        project.commit("wrapper");
        Fixtures.assertContains(
                project.plan().exits(2).err(),
                "-Dmaven.compiler.proc=full",
                "B.java holds some",
                "--build 'mvn -f bench/pom.xml");
    }
}
