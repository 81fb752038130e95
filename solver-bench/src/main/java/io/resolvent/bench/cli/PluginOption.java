package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.posing.ProblemFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

final class PluginOption {
    @Option(
            names = "--plugin",
            paramLabel = "JAR|FILE.java",
            description = "Your own methods or problems; may be repeated.")
    List<Path> jars = new ArrayList<>();

    Catalog install(@Nullable ProblemFiles files) {
        Catalog catalog = Catalog.install(jars, files);
        catalog.problems().forEach(problem -> Main.log("warning: " + problem));
        return catalog;
    }
}
