package io.resolvent.bench.study.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.data.Documents;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.plan.Plan;
import io.resolvent.bench.study.run.Machine;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Digest;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.OutputFolder;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.kernel.KernelPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The two files of a run. An unfinished run of the same plan, on the same code and data, is taken up again. A study file also reuses what any earlier run on the same code found. */
final class Journal {
    private static final String SOLVES = "solves.csv";
    private static final String PREVIOUS = "previous/";

    private final OutputFolder folder;
    private final Study study;
    private final ArrayNode results = Json.MAPPER.createArrayNode();

    Journal(Plan plan, OutputFolder folder, Consumer<String> log) {
        this.folder = folder;
        String code = Digest.of(
                List.of(
                                plan.forks(),
                                plan.seconds(),
                                Catalog.current().identity(),
                                Runtime.version(),
                                KernelPath.active())
                        .toString(),
                Stream.concat(Stream.of(Child.ownJar()), Catalog.current().sources().stream()));
        String id = Digest.of(code + Json.line(plan), Stream.of());
        Path file = folder.path().resolve(Study.FILE);
        Study earlier = Files.exists(file) ? Study.read(file) : null;
        boolean unfinished = earlier != null && !earlier.complete();
        folder.claim(filesOfARun(""));
        folder.claim(List.of(SOLVES, "paper/main.tex"));
        if (earlier != null && unfinished && earlier.plan().equals(id)) {
            study = earlier;
            resume(storedResults());
            log.accept("Resuming after " + study.trials().size() + " trials");
            return;
        }
        // A run that was cut off must not push out the finished one before it.
        boolean besideFinished = unfinished && Files.exists(folder.path().resolve(PREVIOUS + Study.FILE));
        String place = besideFinished ? PREVIOUS + "unfinished/" : PREVIOUS;
        boolean reuses = plan.reuses() && earlier != null && earlier.code().equals(code);
        List<JsonNode> timings = reuses ? storedResults() : List.of();
        setAside(place);
        if (unfinished && !reuses) {
            log.accept("The unfinished run in " + folder.path() + " had other options, code or data, so it moves to "
                    + place + " and this one starts afresh");
        }
        study = Study.begin(id, code, plan.shard(), Machine.describe(plan), plan.entrants());
        if (reuses && earlier != null) {
            earlier.trials().stream()
                    .filter(trial ->
                            plan.holds(trial) && trial.outcomes().stream().noneMatch(Outcome::wasCutOff))
                    .forEach(study.trials()::add);
            resume(timings);
            log.accept("Reusing " + study.trials().size() + " trials of the earlier run");
        }
        folder.write(Study.FILE, Json.line(study));
        save(false);
    }

    private List<JsonNode> storedResults() {
        Path stored = folder.path().resolve(Studies.RESULTS);
        return Files.exists(stored) ? Documents.json(stored).valueStream().toList() : List.of();
    }

    private void resume(List<JsonNode> timings) {
        // Ctrl-C also ends the workers, which then look as if their methods had thrown.
        study.trials()
                .removeIf(trial -> !isFinished(trial.problem(), trial.size())
                        && trial.outcomes().stream().anyMatch(Outcome::broke));
        timings.stream().filter(result -> trialOf(result).isPresent()).forEach(results::add);
    }

    /** Keeps the run that this one replaces, in place of the one that was kept there. */
    private void setAside(String place) {
        List<String> current = filesOfARun("");
        if (current.isEmpty()) {
            return;
        }
        List<String> older =
                filesOfARun(place).stream().map(name -> place + name).toList();
        folder.claim(older);
        folder.claim(current.stream().map(name -> place + name).toList());
        AtomicFile.writableFolder(folder.path().resolve(place));
        older.forEach(folder::delete);
        current.forEach(name -> folder.move(name, place + name));
    }

    /** The names that a run or a joined report has in a sub-folder. */
    private List<String> filesOfARun(String place) {
        Path there = folder.path().resolve(place);
        Stream<Path> copies =
                JoinedRuns.in(there).stream().flatMap(file -> Stream.of(file, file.resolveSibling(Study.FILE)));
        return Stream.concat(
                        Stream.of(Study.FILE, Studies.RESULTS, "report.html", SOLVES)
                                .map(there::resolve),
                        copies)
                .filter(Files::exists)
                .map(file -> there.relativize(file).toString())
                .toList();
    }

    Study study() {
        return study;
    }

    boolean isFinished(String problem, String size) {
        return study.cells().stream()
                .anyMatch(cell -> cell.problem().equals(problem) && cell.size().equals(size));
    }

    private Optional<Study.Trial> trialOf(JsonNode result) {
        JsonNode params = result.path("params");
        return study.trial(
                params.path("problem").asText(),
                params.path("size").asText(),
                params.path("method").asText());
    }

    boolean isTimed(Study.Trial trial) {
        return results.valueStream()
                .map(result -> result.path("params"))
                .anyMatch(params -> trial.is(
                        params.path("problem").asText(),
                        params.path("size").asText(),
                        params.path("method").asText()));
    }

    /** Adds a trial, or replaces what was known of it. */
    void put(Study.Trial trial) {
        study.trials().replaceAll(old -> old.is(trial.problem(), trial.size(), trial.method()) ? trial : old);
        if (study.trial(trial.problem(), trial.size(), trial.method()).isEmpty()) {
            study.trials().add(trial);
        }
    }

    void add(List<JsonNode> timings) {
        results.addAll(timings);
    }

    void save(boolean complete) {
        folder.write(Studies.RESULTS, Json.pretty(results));
        folder.write(Study.FILE, Json.line(complete ? study.completed() : study));
    }
}
