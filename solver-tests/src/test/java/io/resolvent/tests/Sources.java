package io.resolvent.tests;

import static io.resolvent.tests.Fixtures.JAR;
import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Compiles source text against the benchmark jar. */
public final class Sources {
    private static final Pattern CLASS = Pattern.compile("public (?:final )?class (\\w+)");

    private Sources() {}

    /** The fenced blocks of one language in a Markdown file. */
    public static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    public static String className(String source) {
        return CLASS.matcher(source).results().findFirst().orElseThrow().group(1);
    }

    public static Path jar(Path folder, String... sources) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        for (String source : sources) {
            Path file = Files.writeString(folder.resolve(className(source) + ".java"), source);
            tool(
                    "javac",
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    JAR.toString(),
                    "-d",
                    classes.toString(),
                    file.toString());
        }
        Path jar = folder.resolve(classes.getFileName() + ".jar");
        tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    /** Runs a program of the manual without the vector module. It must print what its comments say. */
    public static void runMain(Path folder, String source) throws IOException {
        Run run = Run.java(folder, "-cp", jar(folder, source) + File.pathSeparator + JAR, className(source))
                .exits(0);
        String[] promised = Pattern.compile("// prints (.*)")
                .matcher(source)
                .results()
                .map(said -> said.group(1))
                .toArray(String[]::new);
        assertNotEquals(0, promised.length);
        assertContains(run.out(), promised);
        assertContains(run.err(), "Using scalar kernels");
    }

    public static void tool(String name, String... arguments) {
        StringWriter messages = new StringWriter();
        java.io.PrintWriter writer = new java.io.PrintWriter(messages);
        assertEquals(
                0,
                java.util.spi.ToolProvider.findFirst(name).orElseThrow().run(writer, writer, arguments),
                messages::toString);
    }
}
