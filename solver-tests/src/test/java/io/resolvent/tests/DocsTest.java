package io.resolvent.tests;

import static io.resolvent.tests.Fixtures.ROOT;
import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.catalog.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's programs and its quick commands, and follows its links. */
class DocsTest {
    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CHANGELOG.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesWorkAndLinksLeadSomewhere(Path page) throws IOException {
        for (String source : Sources.blocks(page, "java")) {
            if (source.contains("void main")) {
                Sources.runMain(folder, source);
            } else {
                Sources.jar(folder, source);
            }
        }
        for (String line :
                Sources.blocks(page, "sh").stream().flatMap(String::lines).toList()) {
            if (line.matches("scripts/bench (solve|list).*")) {
                Run.jar(
                                folder,
                                Pattern.compile(" +")
                                        .splitAsStream(line.replaceAll("#.*", ""))
                                        .skip(1)
                                        .map(word -> word.startsWith("examples/") ? ROOT.resolve(word) : word)
                                        .toArray())
                        .exits(0);
            }
        }
        Pattern.compile("\\]\\(([^)#]+)")
                .matcher(Files.readString(page))
                .results()
                .forEach(link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1)));
    }

    @Test
    void everyMethodIsInTheManual() throws IOException {
        assertContains(
                Files.readString(ROOT.resolve("docs/methods.md")),
                Catalog.builtIn().methods().stream()
                        .map(method -> "`" + method.name() + "`")
                        .toArray(String[]::new));
    }
}
