package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.Listed;
import io.resolvent.bench.study.plan.Tuned;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.tune.Tuner;
import io.resolvent.bench.worker.Worker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = "Searches for the best parameters of each method and of its twin, with the same budget.")
final class TuneCommand extends Subcommand {
    @Option(names = "--problem", paramLabel = "P", description = "A family; may be repeated. Default: all.")
    List<String> problems = new ArrayList<>();

    @Option(names = "--size", paramLabel = "S", description = "Default: each family's smallest.")
    @Nullable
    String size;

    @Option(names = "--method", paramLabel = "NAME", description = "May be repeated. Default: all that have a twin.")
    List<String> methods = new ArrayList<>();

    @Option(names = "--budget", paramLabel = "N", description = "Candidates in each search. Default: 40.")
    int budget = 40;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Choices already in it that this search does not cover are kept. Default: tuned.json.")
    Path out = Path.of(Tuned.NAME);

    @Mixin
    PluginOption plugins;

    @Override
    public Integer call() {
        Catalog catalog = plugins.catalog();
        List<Family> families = problems.isEmpty()
                ? catalog.families()
                : problems.stream().map(catalog::family).toList();
        List<Listed> chosen = methods.isEmpty()
                ? catalog.methods()
                : methods.stream().map(catalog::named).toList();
        Stream<Tuned.Choice> kept = (Files.exists(out) ? Tuned.load(out).choices() : List.<Tuned.Choice>of())
                .stream()
                        .filter(old -> families.stream()
                                        .noneMatch(family -> family.name().equals(old.problem()))
                                || chosen.stream().noneMatch(method -> method.name()
                                        .equals(old.method().name())));
        Require.atLeast("--budget", budget, 1);
        try (AtomicFile file = new AtomicFile(out);
                Worker worker = Worker.counting(catalog)) {
            List<Tuned.Choice> found = new ArrayList<>();
            for (Family family : families) {
                Case on = new Case(
                        family.name(),
                        size == null || size.equals("smallest") ? family.sizes().get(0) : size);
                Tuner tuner = new Tuner(catalog, worker, budget, on, Main::log);
                chosen.forEach(method -> found.addAll(tuner.tunePair(method)));
            }
            file.append(Json.pretty(
                    new Tuned(Tuned.VERSION, Stream.concat(kept, found.stream()).toList())));
            file.commit();
        }
        Main.log("Wrote " + out);
        return 0;
    }
}
