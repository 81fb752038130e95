package io.resolvent.bench.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.data.AtomicFile;
import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Json;
import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.jvm.Outcome;
import io.resolvent.kernel.KernelPath;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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
    private final Path folder;
    private final Study study;
    private final ArrayNode results = Json.MAPPER.createArrayNode();

    Journal(Plan plan, Path folder, Consumer<String> log) {
        this.folder = AtomicFile.writableFolder(folder);
        String id = identify(plan);
        Path file = folder.resolve(Study.FILE);
        Study earlier = Files.exists(file) ? Study.read(file) : null;
        if (earlier != null && !earlier.complete() && earlier.plan().equals(id)) {
            study = earlier;
            // Ctrl-C also ends the workers, which then look as if their methods had thrown.
            study.trials()
                    .removeIf(trial -> !isFinished(trial.problem(), trial.size())
                            && trial.outcomes().stream().anyMatch(Outcome::broke));
            Path stored = folder.resolve(Evidence.RESULTS);
            Json.parse(stored, Json.text(stored))
                    .valueStream()
                    .filter(result -> trialOf(result).isPresent())
                    .forEach(results::add);
            log.accept("Resuming after " + study.trials().size() + " trials");
        } else {
            if (earlier != null && !earlier.complete()) {
                log.accept("The unfinished run in " + folder
                        + " had other options, code or data, so this one starts afresh");
            }
            study = Study.begin(id, plan.shard(), Machine.describe(plan));
            setAside();
        }
    }

    private static String identify(Plan plan) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update((Json.line(plan) + Catalog.current().jvmArgs() + Runtime.version() + KernelPath.active())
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

    /** Keeps the run that this one replaces. */
    private void setAside() {
        for (String name : List.of(Study.FILE, Evidence.RESULTS, "report.html")) {
            try {
                if (Files.exists(folder.resolve(name))) {
                    Files.move(
                            folder.resolve(name),
                            AtomicFile.folder(folder.resolve("previous")).resolve(name),
                            StandardCopyOption.REPLACE_EXISTING);
                }
            } catch (IOException e) {
                throw InputException.of(folder.resolve(name), e);
            }
        }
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
        Json.write(folder.resolve(Evidence.RESULTS), results);
        AtomicFile.write(folder.resolve(Study.FILE), Json.line(complete ? study.completed() : study));
    }
}
