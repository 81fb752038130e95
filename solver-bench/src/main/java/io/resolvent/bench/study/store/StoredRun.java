package io.resolvent.bench.study.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Json;
import io.resolvent.internal.WrongInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * One file of JMH's results, with the study that was stored beside it.
 *
 * @param isInferred whether there was none, so that the study holds only what the scores show
 * @param identity the same for every copy of the run
 */
public record StoredRun(Path file, String text, List<Score> scores, Study study, boolean isInferred, UUID identity) {
    public static final String RESULTS = "results.json";
    public static final String STUDY = "study.json";

    /** Each path is a run's folder, a joined one, or a JMH result file. A run that is reached twice counts once. */
    public static List<StoredRun> load(List<Path> paths, Catalog catalog, Encoding encoding) {
        Map<UUID, StoredRun> runs = new LinkedHashMap<>();
        paths.stream()
                .flatMap(path -> Files.exists(path.resolve(RESULTS))
                        ? Stream.of(path.resolve(RESULTS))
                        : JmhFiles.within(path).stream())
                .flatMap(StoredRun::orItsParts)
                .map(file -> read(file, catalog, encoding))
                .forEach(run -> runs.putIfAbsent(run.identity, run));
        return List.copyOf(runs.values());
    }

    private static Stream<Path> orItsParts(Path file) {
        List<Path> parts =
                file.endsWith(RESULTS) ? JoinedRuns.in(file.toAbsolutePath().resolveSibling("")) : List.of();
        return parts.isEmpty() ? Stream.of(file) : parts.stream();
    }

    static StoredRun read(Path file, Catalog catalog, Encoding encoding) {
        String text = Documents.text(file, encoding);
        List<Score> scores = JmhFiles.read(file, text);
        Path beside = file.resolveSibling(STUDY);
        boolean isInferred = !file.endsWith(RESULTS) || !Files.exists(beside);
        Study study = isInferred ? Inference.study(scores, catalog) : study(beside, scores);
        return new StoredRun(
                file,
                text,
                scores,
                study,
                isInferred,
                UUID.nameUUIDFromBytes((text + Json.line(study)).getBytes(UTF_8)));
    }

    /** Reads a study.json of any release. Before version 4, its times were in the scores alone. */
    static Study study(Path file, List<Score> scores) {
        try {
            return Json.convert(file, Migrations.toLatest(Documents.json(file), scores), Study.class, Study.VERSION);
        } catch (InputException damaged) {
            throw new WrongInput(
                    damaged.getMessage() + ". To go on, run again with another --out, or move the file away:"
                            + " report then makes what it can of " + RESULTS + " alone",
                    damaged);
        }
    }

    public static List<UUID> identities(List<StoredRun> runs) {
        return runs.stream().map(StoredRun::identity).toList();
    }

    public static Studies join(List<StoredRun> runs, Catalog catalog) {
        List<Study> studies = runs.stream().map(StoredRun::study).toList();
        List<String> gaps = new ArrayList<>();
        studies.stream()
                .filter(study -> !study.complete())
                .forEach(study -> gaps.add("The run of shard " + study.shard() + " was interrupted."));
        runs.stream()
                .filter(run -> run.isInferred && !run.study.solves().isEmpty())
                .forEach(
                        run -> gaps.add(
                                run.file
                                        + " has no study.json beside it. Its failed solves, its proofs and the sources of its parameters are therefore unknown, and its counts and labels may be wrong."));
        Shard.missing(studies.stream().map(Study::shard).toList())
                .forEach(shard -> gaps.add(
                        "Shard " + shard + " is not in this report: run it again with --shard " + shard + "."));
        return new Studies(
                studies,
                runs.stream().flatMap(run -> run.scores.stream()).toList(),
                runs.stream()
                        .flatMap(run -> Inference.ofInertiaBench(run.scores, catalog).stream())
                        .toList(),
                gaps);
    }
}
