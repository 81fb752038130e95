package io.resolvent.bench.study.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.FileFamily;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.catalog.KeptInstances;
import io.resolvent.bench.catalog.Moved;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Study;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run is to measure.
 *
 * @param seconds the most that one solve may take
 * @param budget the seconds for all cells, or infinity
 * @param kernelSizes the matrix sizes at which vector and scalar kernels are timed
 * @param reuses whether it takes over an earlier run's results, as a study file does
 */
public record Plan(
        List<Cell> cells,
        int forks,
        double seconds,
        double budget,
        List<String> kernelSizes,
        Shard shard,
        List<Label> entrants,
        boolean reuses) {

    /**
     * One family and size. Shards split between cells, so that a ratio never spans two machines.
     *
     * @param problem the id of its {@link Case}
     * @param files the name of each seed's file, if the instances are files
     * @param weight its share of the budget, beside the other cells'
     */
    public record Cell(
            String problem,
            String size,
            Map<Long, String> files,
            List<Long> seeds,
            double weight,
            boolean tunedHere,
            Lineup lineup) {

        long evaluations() {
            return files.size() == 1 ? 500_000 : 50_000;
        }

        String name() {
            return Case.of(problem).problem() + " " + size;
        }
    }

    /** A case at the sizes given, or else at the profile's. */
    public record Choice(Case spec, List<String> sizes) {}

    /**
     * The user's choices; an empty list means the profile's own.
     *
     * @param cases those of a study file
     * @param variants without a study file, the options of each case that a family is to make
     */
    public record Request(
            boolean full,
            List<String> problems,
            List<String> sizes,
            List<Label> entrants,
            List<Choice> cases,
            List<Map<String, String>> variants,
            List<ParameterSource> tiers,
            Tuned tuned,
            int forks,
            double seconds,
            @Nullable Double minutes,
            Shard shard) {
        List<String> methods() {
            return entrants.stream().map(Label::method).distinct().toList();
        }
    }

    private static final Map<String, List<String>> QUICK = new TreeMap<>(
            Map.of("lasso", List.of("30x128", "120x512", "512x1024"), "harker-pang", List.of("20", "200")));
    private static final double FULL_MINUTES = 30;
    private static final double FOLDER_MINUTES = 8;
    private static final double QUICK_MINUTES = 1.5;

    public static Plan of(Request request, Consumer<String> log) {
        Catalog catalog = Catalog.current();
        boolean onFiles = catalog.families().get(0) instanceof FileFamily;
        boolean narrowed =
                onFiles || !request.problems().isEmpty() || !request.methods().isEmpty();
        boolean isStudy = !request.cases().isEmpty();
        boolean quick = !request.full() && !onFiles && request.problems().isEmpty() && !isStudy;
        List<Family> families = !request.problems().isEmpty()
                ? request.problems().stream().distinct().map(catalog::family).toList()
                : quick
                        ? Stream.concat(
                                        QUICK.keySet().stream().map(catalog::family),
                                        catalog.pluggedFamilies().stream())
                                .toList()
                        : catalog.families();
        Stream<Choice> choices = isStudy
                ? request.cases().stream()
                : families.stream().flatMap(family -> request.variants().stream()
                        .map(options -> new Choice(new Case(family.name(), options), request.sizes())));
        // Small cells go first, and leave what they do not need to the large. A study file keeps its own order.
        List<Cell> all = choices.flatMap(choice -> cells(request, choice, quick, log))
                .distinct()
                .sorted(Comparator.comparingDouble(cell -> isStudy ? 0 : cell.weight()))
                .toList();
        List<Cell> mine = request.shard().of(all, Cell::weight);
        double minutes = request.minutes() != null
                ? request.minutes()
                : request.full()
                        ? FULL_MINUTES
                        : onFiles && all.get(0).files().size() > 1
                                ? FOLDER_MINUTES
                                : !narrowed
                                                && request.sizes().isEmpty()
                                                && request.tiers().isEmpty()
                                                && request.forks() == 0
                                        ? QUICK_MINUTES
                                        : POSITIVE_INFINITY;
        List<String> kernelSizes =
                narrowed || request.shard().index() != request.shard().count()
                        ? List.of()
                        : request.full() ? List.of("120x512", "512x1024", "2000x4096") : List.of("512x1024");
        return new Plan(
                mine,
                request.forks(),
                request.seconds(),
                mine.isEmpty() ? 0 : 60 * minutes * weight(mine) / weight(all),
                kernelSizes,
                request.shard(),
                request.entrants(),
                isStudy);
    }

    boolean holds(Study.Trial trial) {
        return cells.stream().anyMatch(cell -> cell.lineup().methods().stream()
                .anyMatch(method -> trial.is(cell.problem(), cell.size(), method)));
    }

    static double weight(List<Cell> cells) {
        return cells.stream().mapToDouble(Cell::weight).sum();
    }

    private static Stream<Cell> cells(Request request, Choice choice, boolean quick, Consumer<String> log) {
        Family family = Catalog.current().family(choice.spec().family());
        Map<Long, String> files = family instanceof FileFamily own ? own.survey(log) : Map.of();
        List<String> sizes = !choice.sizes().isEmpty() && files.isEmpty()
                ? chosenSizes(choice.sizes(), family)
                : quick && QUICK.containsKey(family.name())
                        ? QUICK.getOrDefault(family.name(), List.of())
                        : family.sizes().stream()
                                .limit(request.full() ? Long.MAX_VALUE : 2)
                                .toList();
        List<Long> seeds = family instanceof FileFamily folder && !folder.isOneProblem()
                ? List.copyOf(files.keySet())
                : LongStream.rangeClosed(
                                1, choice.spec().dependsOnSeed() ? choice.spec().seeds() : 1)
                        .boxed()
                        .toList();
        return sizes.stream().flatMap(size -> {
            if (!choice.spec().isPlain()) {
                // A start or a measure that does not fit is refused before anything runs.
                var unused = new Instance(
                                choice.spec().id(),
                                size,
                                seeds.get(0),
                                KeptInstances.get(choice.spec().id(), size, seeds.get(0)))
                        .measures();
            }
            Lineup lineup = request.cases().isEmpty()
                    ? Lineup.of(request, choice.spec(), size)
                    : Lineup.of(request.entrants(), choice.spec(), size);
            Stream<Case> cases = flattersAnAnchor(choice.spec(), size, lineup)
                    ? Stream.of(choice.spec(), choice.spec().with("shift", "1"))
                    : Stream.of(choice.spec());
            return cases.map(spec -> new Cell(
                    spec.id(),
                    size,
                    files,
                    seeds,
                    !request.cases().isEmpty()
                            ? 1
                            : files.isEmpty() ? weight(size, sizes.indexOf(size)) : 1 + Math.sqrt(files.size()),
                    request.tuned().choices().stream()
                            .anyMatch(tuned -> tuned.problem().equals(family.name())
                                    && tuned.size().equals(size)),
                    lineup.on(spec)));
        });
    }

    /** Whether some method is pulled towards the solution itself, and so wins for a reason that no real problem gives. */
    private static boolean flattersAnAnchor(Case spec, String size, Lineup lineup) {
        Family family = Catalog.current().family(spec.family());
        List<double[]> anchors = lineup.methods().stream()
                .flatMap(method -> Catalog.anchorOf(method).stream())
                .toList();
        return spec.shift() == 0
                && anchors.stream().anyMatch(anchor -> family.solutions(size, 1).stream()
                        .anyMatch(solution -> IntStream.range(0, solution.length)
                                .allMatch(i -> solution[i] == anchor[i % anchor.length])))
                && Moved.canBe(family.create(size, 1));
    }

    /** A matrix that no cache holds makes every evaluation slow. */
    private static double weight(String size, int rank) {
        boolean huge = size.matches("\\d{1,7}x\\d{1,7}")
                && (long) Instances.shape(size)[0] * Instances.shape(size)[1] > 10_000_000;
        return (1 + rank) * (huge ? 4 : 1);
    }

    private static List<String> chosenSizes(List<String> chosen, Family family) {
        List<String> sizes = chosen.stream()
                .map(size -> size.equals("smallest") ? family.sizes().get(0) : size)
                .distinct()
                .toList();
        if (!Catalog.current().pluggedFamilies().contains(family)) {
            sizes.forEach(Instances::shape);
        }
        return sizes;
    }
}
