package io.resolvent.bench.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.data.Documents;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.OutputFolder;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.kernel.KernelPath;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The two files of a run. An unfinished run of the same plan, on the same code and data, is taken up again. */
final class Journal {
    private static final String PREVIOUS = "previous/";

    private final OutputFolder folder;
    private final Study study;
    private final ArrayNode results = Json.MAPPER.createArrayNode();

    Journal(Plan plan, OutputFolder folder, Consumer<String> log) {
        this.folder = folder;
        String id = identify(plan);
        Path file = folder.path().resolve(Study.FILE);
        Study earlier = Files.exists(file) ? Study.read(file) : null;
        boolean unfinished = earlier != null && !earlier.complete();
        folder.claim(filesOfARun(""));
        if (earlier != null && unfinished && earlier.plan().equals(id)) {
            study = earlier;
            resume();
            log.accept("Resuming after " + study.trials().size() + " trials");
            return;
        }
        // A run that was cut off must not push out the finished one before it.
        boolean besideFinished = unfinished && Files.exists(folder.path().resolve(PREVIOUS + Study.FILE));
        String place = besideFinished ? PREVIOUS + "unfinished/" : PREVIOUS;
        setAside(place);
        if (unfinished) {
            log.accept("The unfinished run in " + folder.path() + " had other options, code or data, so it moves to "
                    + place + " and this one starts afresh");
        }
        study = Study.begin(id, plan.shard(), Machine.describe(plan));
        folder.write(Study.FILE, Json.line(study));
        save(false);
    }

    private void resume() {
        // Ctrl-C also ends the workers, which then look as if their methods had thrown.
        study.trials()
                .removeIf(trial -> !isFinished(trial.problem(), trial.size())
                        && trial.outcomes().stream().anyMatch(Outcome::broke));
        Path stored = folder.path().resolve(Evidence.RESULTS);
        if (Files.exists(stored)) {
            Documents.json(stored)
                    .valueStream()
                    .filter(result -> trialOf(result).isPresent())
                    .forEach(results::add);
        }
    }

    private static String identify(Plan plan) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update((Json.line(plan)
                            + Catalog.current().jvmArgs().stream().limit(1).toList()
                            + Runtime.version()
                            + KernelPath.active())
                    .getBytes(UTF_8));
            for (Path source : Stream.concat(Stream.of(Child.ownJar()), Catalog.current().sources().stream())
                    .filter(Files::isRegularFile)
                    .toList()) {
                try (InputStream in = new DigestInputStream(Files.newInputStream(source), digest)) {
                    in.transferTo(OutputStream.nullOutputStream());
                } catch (IOException unreadable) {
                    // The run has left it out, with a warning.
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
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
                        Stream.of(Study.FILE, Evidence.RESULTS, "report.html").map(there::resolve), copies)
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
        folder.write(Evidence.RESULTS, Json.pretty(results));
        folder.write(Study.FILE, Json.line(complete ? study.completed() : study));
    }
}
