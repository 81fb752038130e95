package io.resolvent.tests.gate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Maven projects as they are laid out in the wild. Each side must time its own library, with no option but the baseline. */
@DisabledOnOs(OS.WINDOWS)
class LayoutsTest {
    private static final String LIB = "package p; public class Lib { public static int f() { return %d; } }";
    private static final String BENCHMARKS = ScratchProject.benchmarks(
            "@Benchmark public int uses() { return Lib.f(); } @Benchmark public int alone() { return 1; }");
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
        ScratchProject project = new ScratchProject(folder)
                .write("pom.xml", pom("all", "<packaging>pom</packaging>" + modules))
                .write("lib/pom.xml", pom("lib", ""))
                .write("lib/src/main/java/p/Lib.java", LIB.formatted(1))
                .write("bench/pom.xml", pom("bench", ofBench))
                .write("bench/src/main/java/p/B.java", BENCHMARKS);
        project.commit("first");
        return project;
    }

    private static void requireTheChangeToBeTimed(ScratchProject project) throws IOException {
        project.write("lib/src/main/java/p/Lib.java", LIB.formatted(2));
        assertEquals(List.of("uses"), ScratchProject.timed(project.plan()));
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
        requireTheChangeToBeTimed(project);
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
        requireTheChangeToBeTimed(committed(
                "<modules><module>lib</module></modules><profiles><profile><id>examples</id><modules><module>bench</module></modules></profile></profiles>",
                "<profiles><profile><id>jmh</id>" + NEEDS + SHADES + "</profile></profiles>"));
    }

    @Slow
    @Test
    void aProjectBesideItsLibraryGetsEachSidesOwn() throws IOException {
        requireTheChangeToBeTimed(committed("<modules><module>lib</module></modules>", NEEDS + SHADES));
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
