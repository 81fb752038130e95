package io.resolvent.bench.study.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.data.Documents;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.worker.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One file of JMH's results, with the study that was stored beside it.
 *
 * @param isInferred whether there was none, so that the study holds only what the scores show
 * @param identity the same for every copy of the run
 */
record StoredRun(Path file, List<Score> scores, Study study, boolean isInferred, UUID identity) {
    static StoredRun read(Path file) {
        String text = Documents.text(file);
        List<Score> scores = JmhFiles.read(file, text);
        Path beside = file.resolveSibling(Study.FILE);
        boolean isInferred = !file.endsWith(Studies.RESULTS) || !Files.exists(beside);
        Study study = isInferred ? infer(scores) : Study.read(beside);
        return new StoredRun(
                file, scores, study, isInferred, UUID.nameUUIDFromBytes((text + Json.line(study)).getBytes(UTF_8)));
    }

    /** The timing of a trial's solves. */
    Optional<Score> score(Study.Trial trial) {
        return scores.stream()
                .filter(score ->
                        isSolve(score) && trial.is(score.param("problem"), score.param("size"), score.param("method")))
                .findFirst();
    }

    private static boolean isSolve(Score score) {
        return score.benchmark().endsWith("SolveBench.solve");
    }

    /** What can be told from JMH's file alone: the solves that converged, and their counters. */
    private static Study infer(List<Score> scores) {
        Study study = Study.begin(
                "",
                "",
                Shard.WHOLE,
                Map.of(
                        "JVM",
                        scores.stream()
                                .map(score -> score.subject().jvm())
                                .distinct()
                                .collect(Collectors.joining(", "))),
                List.of());
        for (Score score : scores) {
            double[] iterations = score.counter("iterations");
            double[] evaluations = score.counter("evaluations");
            String[] seeds = score.param("seeds").split("/", -1);
            if (isSolve(score)
                    && score.param("seeds").matches("\\d{1,9}(/\\d{1,9})*")
                    && iterations.length > 0
                    && iterations.length == evaluations.length) {
                List<Outcome> outcomes = IntStream.range(0, Math.min(seeds.length, iterations.length))
                        .mapToObj(i -> new Outcome(
                                Long.parseLong(seeds[i]),
                                Case.of(score.param("problem"))
                                                .options()
                                                .getOrDefault("stop", "certificate")
                                                .startsWith("certificate")
                                        ? "converged"
                                        : Outcome.STOPPED,
                                "",
                                false,
                                (int) Math.round(iterations[i] * iterations.length),
                                Math.round(evaluations[i] * iterations.length),
                                0,
                                new double[0],
                                Map.of()))
                        .toList();
                study.trials()
                        .add(new Study.Trial(
                                score.param("problem"), score.param("size"), score.param("method"), outcomes, false));
            }
        }
        for (Study.Trial trial : study.trials()) {
            boolean known = Catalog.current().methods().stream().anyMatch(method -> method.name()
                    .equals(Setting.parse(trial.method()).name()));
            Optional<String> twin = known ? Catalog.current().twin(trial.method()) : Optional.empty();
            twin.filter(name -> study.trial(trial.problem(), trial.size(), name).isPresent())
                    .ifPresent(name -> study.pairings()
                            .add(new Study.Pairing(
                                    trial.problem(),
                                    trial.size(),
                                    trial.method().contains("alpha=auto")
                                            ? ParameterSource.AUTO
                                            : ParameterSource.PAPER,
                                    trial.method(),
                                    name)));
        }
        return study.completed();
    }
}
