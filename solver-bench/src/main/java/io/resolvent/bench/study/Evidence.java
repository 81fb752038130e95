package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Spec;
import io.resolvent.bench.jvm.Outcome;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.results.Statistics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Stored runs or shards, joined: their studies and JMH's scores. */
public final class Evidence {
    public static final String RESULTS = "results.json";

    private final List<Study> studies;
    private final List<Score> scores;
    private final Map<List<String>, Score> solves = new HashMap<>();
    private final List<Comparison> comparisons = new ArrayList<>();

    private Evidence(List<Study> studies, List<Score> scores) {
        this.studies = studies;
        this.scores = scores;
        scores.stream()
                .filter(Evidence::isSolve)
                .forEach(score -> solves.putIfAbsent(
                        List.of(score.param("problem"), score.param("size"), score.param("method")), score));
        for (Study study : studies) {
            for (Study.Pairing pair : study.pairings()) {
                study.trial(pair.problem(), pair.size(), pair.method())
                        .ifPresent(method -> study.trial(pair.problem(), pair.size(), pair.twin())
                                .ifPresent(twin -> comparisons.add(new Comparison(pair.tier(), method, twin, this))));
            }
        }
    }

    public List<Study> studies() {
        return studies;
    }

    public List<Score> scores() {
        return scores;
    }

    /** What the run noted about a trial's family and size; nothing in a study of the first version. */
    public Optional<Study.Cell> cell(Study.Trial trial) {
        return studies.stream()
                .flatMap(study -> study.cells().stream())
                .filter(cell ->
                        cell.problem().equals(trial.problem()) && cell.size().equals(trial.size()))
                .findFirst();
    }

    /** Each path is a run's folder or a JMH result file. A study beside a results.json is read with it. */
    public static Evidence load(List<Path> paths) {
        List<Study> studies = new ArrayList<>();
        List<Score> scores = new ArrayList<>();
        for (Path file : files(paths)) {
            List<Score> read = JmhFiles.read(file);
            scores.addAll(read);
            Path beside = file.resolveSibling(Study.FILE);
            studies.add(file.endsWith(RESULTS) && Files.exists(beside) ? Study.read(beside) : infer(read));
        }
        return new Evidence(studies, scores);
    }

    public static List<Path> files(List<Path> paths) {
        return paths.stream()
                .flatMap(path -> Files.exists(path.resolve(RESULTS))
                        ? Stream.of(path.resolve(RESULTS))
                        : JmhFiles.within(path).stream())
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
                Map.of(
                        "JVM",
                        scores.stream()
                                .map(score -> score.subject().jvm())
                                .distinct()
                                .collect(Collectors.joining(", "))));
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
                                score.param("problem"), score.param("size"), score.param("method"), outcomes, false));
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
        return comparisons;
    }

    /** The seconds of one instance's solve in each slice of each fork; none if it was not timed. */
    double[] slices(Study.Trial trial, long seed) {
        Score score = solves.get(List.of(trial.problem(), trial.size(), trial.method()));
        if (score == null) {
            return new double[0];
        }
        String[] seeds = score.param("seeds").split("/", -1);
        return score.forks().stream()
                .flatMapToDouble(fork -> IntStream.range(0, fork.length)
                        .filter(i -> seeds[i % seeds.length].equals(Long.toString(seed)))
                        .mapToDouble(i -> fork[i]))
                .toArray();
    }

    /** Their median; NaN if there are none. */
    public double seconds(Study.Trial trial, long seed) {
        return Statistics.median(slices(trial, seed));
    }

    /** What keeps this from being one whole run. */
    public List<String> gaps() {
        Stream<String> unfinished = studies.stream()
                .filter(study -> !study.complete())
                .map(study -> "The run of shard " + study.shard() + " was interrupted.");
        return Stream.concat(
                        unfinished,
                        Shard.missing(studies.stream().map(Study::shard).toList()).stream()
                                .map(shard -> "Shard " + shard + " is not in this report: run it again with --shard "
                                        + shard + "."))
                .toList();
    }
}
