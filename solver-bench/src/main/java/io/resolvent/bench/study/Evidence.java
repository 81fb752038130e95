package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Spec;
import io.resolvent.bench.data.Json;
import io.resolvent.bench.jvm.Outcome;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.results.Statistics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Stored runs or shards, joined: their studies and JMH's scores. */
public record Evidence(List<Study> studies, List<Score> scores) {
    public static final String RESULTS = "results.json";

    /** Each path is a run's folder or a JMH result file. A study beside a results.json is read with it. */
    public static Evidence load(List<Path> paths) {
        List<Study> studies = new ArrayList<>();
        List<Score> scores = new ArrayList<>();
        for (Path file : files(paths)) {
            List<Score> read = JmhFiles.read(file);
            scores.addAll(read);
            Path beside = file.resolveSibling(Study.FILE);
            studies.add(
                    file.endsWith(RESULTS) && Files.exists(beside)
                            ? Json.read(beside, Study.class, Study.VERSION)
                            : infer(read));
        }
        return new Evidence(studies, scores);
    }

    public static List<Path> files(List<Path> paths) {
        return paths.stream()
                .map(path -> Files.isDirectory(path) ? path.resolve(RESULTS) : path)
                .distinct()
                .toList();
    }

    private static boolean isSolve(Score score) {
        return score.benchmark().endsWith("SolveBench.solve");
    }

    /** What can be told from JMH's file alone: the solves that converged, and their counters. */
    private static Study infer(List<Score> scores) {
        Study study = Study.begin(
                "",
                Shard.WHOLE,
                Map.of("JVM", scores.stream().map(Score::jvm).distinct().collect(Collectors.joining(", "))));
        for (Score score : scores) {
            double[] iterations = score.counters().getOrDefault("iterations", new double[0]);
            double[] evaluations = score.counters().getOrDefault("evaluations", new double[0]);
            String[] seeds = score.param("seeds").split("/", -1);
            if (isSolve(score)
                    && score.param("seeds").matches("\\d{1,9}(/\\d{1,9})*")
                    && iterations.length > 0
                    && iterations.length == evaluations.length) {
                List<Outcome> outcomes = IntStream.range(0, Math.min(seeds.length, iterations.length))
                        .mapToObj(i -> new Outcome(
                                Long.parseLong(seeds[i]),
                                "converged",
                                "",
                                false,
                                (int) Math.round(iterations[i] * iterations.length),
                                Math.round(evaluations[i] * iterations.length),
                                0,
                                new double[0]))
                        .toList();
                study.trials()
                        .add(new Study.Trial(
                                score.param("problem"), score.param("size"), score.param("method"), outcomes));
            }
        }
        for (Study.Trial trial : study.trials()) {
            boolean known = Catalog.current().methods().stream().anyMatch(method -> method.name()
                    .equals(Spec.parse(trial.method()).name()));
            Optional<String> twin = known ? Catalog.current().twin(trial.method()) : Optional.empty();
            twin.filter(name -> study.trial(trial.problem(), trial.size(), name).isPresent())
                    .ifPresent(name -> study.pairings()
                            .add(new Study.Pairing(trial.problem(), trial.size(), Tier.PAPER, trial.method(), name)));
        }
        return study.completed();
    }

    public List<Study.Trial> trials() {
        return studies.stream().flatMap(study -> study.trials().stream()).toList();
    }

    public List<Comparison> comparisons() {
        return studies.stream()
                .flatMap(study -> study.pairings().stream()
                        .flatMap(pair -> study.trial(pair.problem(), pair.size(), pair.method()).stream()
                                .flatMap(method -> study.trial(pair.problem(), pair.size(), pair.twin()).stream()
                                        .map(twin -> new Comparison(pair.tier(), method, twin, this)))))
                .toList();
    }

    /** The measured seconds of one instance's solve, over all forks; NaN if it was not timed. */
    public double seconds(Study.Trial trial, long seed) {
        for (Score score : scores) {
            if (isSolve(score) && trial.is(score.param("problem"), score.param("size"), score.param("method"))) {
                String[] seeds = score.param("seeds").split("/", -1);
                return Statistics.median(score.forks().stream()
                        .flatMapToDouble(fork -> IntStream.range(0, fork.length)
                                .filter(i -> seeds[i % seeds.length].equals(Long.toString(seed)))
                                .mapToDouble(i -> fork[i]))
                        .toArray());
            }
        }
        return Double.NaN;
    }

    /** What keeps this from being one whole run. */
    public List<String> gaps() {
        Stream<String> unfinished = studies.stream()
                .filter(study -> !study.complete())
                .map(study -> "The run of shard " + study.shard() + " was interrupted.");
        return Stream.concat(
                        unfinished,
                        Shard.missing(studies.stream().map(Study::shard).toList()).stream()
                                .map(shard -> "Shard " + shard + " is not in this report."))
                .toList();
    }
}
