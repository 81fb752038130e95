package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.study.store.JoinedRuns;
import io.resolvent.bench.study.store.StoredRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Stored runs or shards, joined: their studies and JMH's scores. */
public final class Studies {
    public static final String RESULTS = "results.json";

    private final List<StoredRun> runs;
    private final List<Study> studies;
    private final Map<List<String>, String> titles = new HashMap<>();
    /** By identity, since two runs may have made the same trial, each with its own times. */
    private final java.util.IdentityHashMap<Study.Trial, Score> solves = new java.util.IdentityHashMap<>();

    private final List<Comparison> comparisons = new ArrayList<>();

    private Studies(List<StoredRun> runs) {
        this.runs = runs;
        studies = runs.stream().map(StoredRun::study).toList();
        for (StoredRun run : runs) {
            Study study = run.study();
            study.trials().forEach(trial -> run.score(trial).ifPresent(score -> solves.put(trial, score)));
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
        return runs.stream().flatMap(run -> run.scores().stream()).toList();
    }

    List<StoredRun> runs() {
        return runs;
    }

    public boolean isOf(Studies other) {
        return runs.stream()
                .map(StoredRun::identity)
                .toList()
                .equals(other.runs.stream().map(StoredRun::identity).toList());
    }

    /** What the run noted about a trial's family and size; nothing in a study of the first version. */
    public Optional<Study.Cell> cell(Study.Trial trial) {
        return studies.stream()
                .flatMap(study -> study.cells().stream())
                .filter(cell ->
                        cell.problem().equals(trial.problem()) && cell.size().equals(trial.size()))
                .findFirst();
    }

    /** Each path is a run's folder, a joined one, or a JMH result file. A run that is reached twice counts once. */
    public static Studies load(List<Path> paths) {
        Map<UUID, StoredRun> runs = new LinkedHashMap<>();
        paths.stream()
                .flatMap(Studies::files)
                .flatMap(Studies::orItsParts)
                .map(StoredRun::read)
                .forEach(run -> runs.putIfAbsent(run.identity(), run));
        return new Studies(List.copyOf(runs.values()));
    }

    private static Stream<Path> files(Path path) {
        return Files.exists(path.resolve(RESULTS)) ? Stream.of(path.resolve(RESULTS)) : JmhFiles.within(path).stream();
    }

    private static Stream<Path> orItsParts(Path file) {
        List<Path> parts =
                file.endsWith(RESULTS) ? JoinedRuns.in(file.toAbsolutePath().resolveSibling("")) : List.of();
        return parts.isEmpty() ? Stream.of(file) : parts.stream();
    }

    public List<Study.Trial> trials() {
        return studies.stream().flatMap(study -> study.trials().stream()).toList();
    }

    /** Every method that ran or was asked for, under the user's label or else its own name. */
    public List<Label> entrants() {
        List<Label> chosen = studies.stream()
                .flatMap(study -> study.entrants().stream())
                .distinct()
                .toList();
        Stream<Label> others = trials().stream()
                .map(Study.Trial::method)
                .distinct()
                .filter(method ->
                        chosen.stream().noneMatch(entrant -> entrant.method().equals(method)))
                .map(method -> new Label(method, method, Map.of()));
        return Stream.concat(chosen.stream(), others).toList();
    }

    public String label(String method) {
        return studies.stream()
                .flatMap(study -> study.entrants().stream())
                .filter(entrant -> entrant.method().equals(method))
                .min(Comparator.comparingInt(entrant -> entrant.swept().size()))
                .map(Label::name)
                .orElse(method);
    }

    /** A case's name for a reader: the family, the size if one is given, and the options that tell it from the family's other cases. */
    public String title(String problem, String size) {
        return titles.computeIfAbsent(List.of(problem, size), absent -> describe(problem, size));
    }

    private String describe(String problem, String size) {
        Case spec = Case.of(problem);
        List<Map<String, String>> others = studies.stream()
                .flatMap(study -> study.cells().stream())
                .filter(cell -> Case.of(cell.problem()).problem().equals(spec.problem())
                        && (size.isEmpty() || cell.size().equals(size)))
                .map(cell -> options(cell.problem()))
                .toList();
        return (spec.problem() + " " + size).strip()
                + options(problem).entrySet().stream()
                        .filter(option -> option.getKey().equals("shift")
                                || others.stream()
                                        .anyMatch(other -> !option.getValue().equals(other.get(option.getKey()))))
                        .map(option -> ", " + (option.getKey().equals("shift") ? "moved by" : option.getKey()) + " "
                                + option.getValue())
                        .collect(Collectors.joining());
    }

    public String title(Study.Trial trial) {
        return title(trial.problem(), trial.size());
    }

    /** All that describes a case, with files by their names alone. */
    public Map<String, String> options(String problem) {
        Map<String, String> options = new TreeMap<>(Case.of(problem).options());
        options.remove("digest");
        options.remove("seeds", Integer.toString(Case.SEEDS));
        options.computeIfPresent("start", (key, start) -> start.replaceAll(".*[/\\\\]", ""));
        studies.stream()
                .flatMap(study -> study.cells().stream())
                .filter(cell -> cell.problem().equals(problem))
                .forEach(cell -> options.putAll(cell.options()));
        return options;
    }

    public List<Comparison> comparisons() {
        return comparisons;
    }

    /** The seconds of one instance's solve in each slice of each fork; none if it was not timed. */
    double[] slices(Study.Trial trial, long seed) {
        Score score = solves.get(trial);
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
        Stream<String> inferred = runs.stream()
                .filter(run -> run.isInferred() && !run.study().trials().isEmpty())
                .map(run ->
                        run.file() + " has no study.json beside it. Its failed solves, its proofs and the sources of"
                                + " its parameters are therefore unknown, and its counts and labels may be wrong.");
        return Stream.concat(
                        Stream.concat(unfinished, inferred),
                        Shard.missing(studies.stream().map(Study::shard).toList()).stream()
                                .map(shard -> "Shard " + shard + " is not in this report: run it again with --shard "
                                        + shard + "."))
                .toList();
    }
}
