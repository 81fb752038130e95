package io.resolvent.bench.study;

import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.FileFamily;
import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.results.Shard;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run is to measure.
 *
 * @param seconds the most that one solve may take
 * @param budget the seconds for all cells, or infinity
 * @param kernelSizes the matrix sizes at which vector and scalar kernels are timed
 */
public record Plan(List<Cell> cells, int forks, double seconds, double budget, List<String> kernelSizes, Shard shard) {

    /**
     * One family and size. Shards split between cells, so that a ratio never spans two machines.
     *
     * @param files the name of each seed's file, if the instances are files
     * @param weight its share of the budget, beside the other cells'
     */
    public record Cell(
            String problem, String size, Map<Long, String> files, double weight, boolean tunedHere, Lineup lineup) {
        List<Long> seeds() {
            return files.isEmpty() ? List.of(1L, 2L, 3L, 4L, 5L) : List.copyOf(files.keySet());
        }

        long evaluations() {
            return files.size() == 1 ? 500_000 : 50_000;
        }

        String name() {
            return problem + " " + size;
        }
    }

    /** The user's choices; an empty list means the profile's own. */
    public record Request(
            boolean full,
            List<String> problems,
            List<String> sizes,
            List<String> methods,
            List<Tier> tiers,
            Tuned tuned,
            int forks,
            double seconds,
            @Nullable Double minutes,
            Shard shard) {}

    private static final Map<String, List<String>> QUICK =
            new TreeMap<>(Map.of("lasso", List.of("30x128", "120x512"), "harker-pang", List.of("20", "200")));
    private static final double FULL_MINUTES = 30;
    private static final double FOLDER_MINUTES = 8;
    private static final double QUICK_MINUTES = 1.5;

    public static Plan of(Request request, Consumer<String> log) {
        Catalog catalog = Catalog.current();
        boolean onFiles = catalog.families().get(0) instanceof FileFamily;
        boolean narrowed =
                onFiles || !request.problems().isEmpty() || !request.methods().isEmpty();
        boolean quick = !request.full() && !onFiles && request.problems().isEmpty();
        List<Family> families = !request.problems().isEmpty()
                ? request.problems().stream().distinct().map(catalog::family).toList()
                : quick
                        ? Stream.concat(
                                        QUICK.keySet().stream().map(catalog::family),
                                        catalog.pluggedFamilies().stream())
                                .toList()
                        : catalog.families();
        // Small cells go first, and leave what they do not need to the large.
        List<Cell> all = families.stream()
                .flatMap(family -> cells(request, family, quick, log))
                .sorted(Comparator.comparingDouble(Cell::weight))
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
                request.shard());
    }

    static double weight(List<Cell> cells) {
        return cells.stream().mapToDouble(Cell::weight).sum();
    }

    private static Stream<Cell> cells(Request request, Family family, boolean quick, Consumer<String> log) {
        Map<Long, String> files = family instanceof FileFamily own ? own.survey(log) : Map.of();
        List<String> sizes = !request.sizes().isEmpty() && files.isEmpty()
                ? chosenSizes(request, family)
                : quick && QUICK.containsKey(family.name())
                        ? QUICK.getOrDefault(family.name(), List.of())
                        : family.sizes().stream()
                                .limit(request.full() ? Long.MAX_VALUE : 2)
                                .toList();
        return sizes.stream()
                .map(size -> new Cell(
                        family.name(),
                        size,
                        files,
                        files.isEmpty() ? weight(size, sizes.indexOf(size)) : 1 + Math.sqrt(files.size()),
                        request.tuned().choices().stream()
                                .anyMatch(choice -> choice.problem().equals(family.name())
                                        && choice.size().equals(size)),
                        Lineup.of(request, family.name(), size)));
    }

    /** A matrix that no cache holds makes every evaluation slow. */
    private static double weight(String size, int rank) {
        boolean huge = size.matches("\\d{1,7}x\\d{1,7}")
                && (long) Instances.shape(size)[0] * Instances.shape(size)[1] > 10_000_000;
        return (1 + rank) * (huge ? 4 : 1);
    }

    private static List<String> chosenSizes(Request request, Family family) {
        List<String> sizes = request.sizes().stream()
                .map(size -> size.equals("smallest") ? family.sizes().get(0) : size)
                .distinct()
                .toList();
        if (!Catalog.current().pluggedFamilies().contains(family)) {
            sizes.forEach(Instances::shape);
        }
        return sizes;
    }
}
