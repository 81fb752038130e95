package io.resolvent.tests;

import static io.resolvent.tests.Fixtures.ROOT;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    @ParameterizedTest
    @CsvSource({
        "solver-core, io.resolvent, internal kernel linear operator problem method auto solve",
        "solver-bench, io.resolvent.bench, data catalog jmh results timing jvm gate study report papers cli"
    })
    void aPackageImportsOnlyFromThoseBeforeIt(String module, String prefix, String packages) throws IOException {
        List<String> order = List.of(packages.split(" ", -1));
        Path root = ROOT.resolve(module + "/src/main/java/" + prefix.replace('.', '/'));
        Pattern imports = Pattern.compile("import (?:static )?" + Pattern.quote(prefix) + "\\.(\\w+)");
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                int own = order.indexOf(root.relativize(file).getName(0).toString());
                assertTrue(own >= 0, file::toString);
                imports.matcher(Files.readString(file))
                        .results()
                        .forEach(
                                found -> assertTrue(order.indexOf(found.group(1)) <= own, file + ": " + found.group()));
            }
        }
    }
}
