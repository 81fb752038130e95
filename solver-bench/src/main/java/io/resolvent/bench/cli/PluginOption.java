package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.posing.ProblemFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

final class PluginOption {
    @Option(
            names = "--plugin",
            paramLabel = "FILE.toml|FILE.java|JAR",
            description = "Your own methods or problems; may be repeated.")
    List<Path> jars = new ArrayList<>();

    Catalog install(@Nullable ProblemFiles files) {
        Catalog catalog = Catalog.install(
                jars.stream()
                        .map(Path::toAbsolutePath)
                        .map(Path::normalize)
                        .distinct()
                        .toList(),
                files);
        Stream.concat(catalog.problems().stream(), catalog.falseClaims().stream())
                .forEach(problem -> Main.log("warning: " + problem));
        return catalog;
    }
}
