package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.catalog.NamedMethod;
import io.resolvent.bench.catalog.Spec;
import io.resolvent.bench.results.Shard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a run is to measure.
 *
 * @param seconds the most that one solve may take
 * @param kernelSizes the matrix sizes at which vector and scalar kernels are timed
 */
public record Plan(
        List<Cell> cells,
        List<Long> seeds,
        Map<Long, String> files,
        int forks,
        long evaluations,
        double seconds,
        List<String> kernelSizes,
        Shard shard) {
    /** One family and size. Shards split between cells, so that a ratio never spans two machines. */
    public record Cell(String problem, String size, List<String> methods, List<Study.Pairing> pairings) {
        /** Splits methods into those that are compared with each other, and so must be timed together. */
        List<List<String>> groups(List<String> chosen) {
            Map<String, String> leaders = new HashMap<>();
            chosen.forEach(method -> leaders.put(method, method));
            for (Study.Pairing pair : pairings) {
                String kept = leaders.getOrDefault(pair.method(), pair.method());
                String joined = leaders.getOrDefault(pair.twin(), kept);
                leaders.replaceAll((method, leader) -> leader.equals(joined) ? kept : leader);
            }
            return List.copyOf(chosen.stream()
                    .collect(Collectors.groupingBy(leaders::get, LinkedHashMap::new, Collectors.toList()))
                    .values());
        }
    }

    /** The user's choices; an empty list means the profile's own. */
    public record Request(
            boolean full,
            Map<Long, String> files,
            List<String> problems,
            List<String> sizes,
            List<String> methods,
            List<Tier> tiers,
            Tuned tuned,
            int forks,
            double seconds,
            Shard shard) {
        boolean onFiles() {
            return !files.isEmpty();
        }
    }

    private static final List<String> QUICK_PROBLEMS = List.of("lasso", "harker-pang");
    /** These tend to a chosen solution at the rate 1/k, which no quick run can wait for. */
    private static final Set<String> SLOW = Set.of("inertial-like-min-norm", "viscosity");

    public static Plan of(Request request) {
        Catalog catalog = Catalog.current();
        List<Family> families = !request.problems().isEmpty()
                ? request.problems().stream().distinct().map(catalog::family).toList()
                : request.full() || request.onFiles()
                        ? catalog.families()
                        : Stream.concat(
                                        QUICK_PROBLEMS.stream().map(catalog::family),
                                        catalog.pluggedFamilies().stream())
                                .toList();
        List<Cell> cells = families.stream()
                .flatMap(family -> sizes(request, family).map(size -> cell(request, family.name(), size)))
                .toList();
        boolean narrowed = request.onFiles()
                || !request.problems().isEmpty()
                || !request.methods().isEmpty();
        List<String> kernelSizes =
                narrowed || request.shard().index() != request.shard().count()
                        ? List.of()
                        : request.full() ? List.of("120x512", "512x1024", "2000x4096") : List.of("512x1024");
        return new Plan(
                request.shard().of(cells),
                request.onFiles() ? List.copyOf(request.files().keySet()) : List.of(1L, 2L, 3L, 4L, 5L),
                request.files(),
                request.forks(),
                request.files().size() == 1 ? 500_000 : 50_000,
                request.seconds(),
                kernelSizes,
                request.shard());
    }

    private static Stream<String> sizes(Request request, Family family) {
        if (request.sizes().isEmpty()) {
            return family.sizes().stream().limit(request.full() ? Long.MAX_VALUE : 2);
        }
        return request.sizes().stream()
                .map(size -> size.equals("smallest") ? family.sizes().get(0) : size)
                .distinct()
                .peek(size -> {
                    if (!family.sizes().contains(size)
                            && !Catalog.current().pluggedFamilies().contains(family)) {
                        Instances.shape(size);
                    }
                });
    }

    private static Cell cell(Request request, String problem, String size) {
        Catalog catalog = Catalog.current();
        List<Tier> tiers = !request.tiers().isEmpty()
                ? request.tiers()
                : request.full() ? List.of(Tier.values()) : List.of(Tier.PAPER);
        List<String> chosen = !request.methods().isEmpty()
                ? request.methods().stream().map(Plan::expand).toList()
                : catalog.methods().stream()
                        .filter(method -> request.full() || isQuick(method, problem))
                        .map(Catalog::published)
                        .toList();
        List<Study.Pairing> pairings = new ArrayList<>();
        Set<String> methods = new LinkedHashSet<>();
        for (String method : chosen) {
            Optional<String> twin = catalog.twin(method);
            if (twin.isEmpty() || tiers.contains(Tier.PAPER)) {
                methods.add(method);
            }
            if (twin.isPresent() && tiers.contains(Tier.PAPER)) {
                pairings.add(new Study.Pairing(problem, size, Tier.PAPER, method, twin.get()));
                methods.add(twin.get());
            }
            for (Tuned.Choice choice : request.tuned().choices()) {
                if (choice.problem().equals(problem)
                        && tiers.contains(choice.tier())
                        && Spec.parse(choice.method())
                                .name()
                                .equals(Spec.parse(method).name())) {
                    pairings.add(new Study.Pairing(problem, size, choice.tier(), choice.method(), choice.twin()));
                    Collections.addAll(methods, choice.method(), choice.twin());
                }
            }
        }
        return new Cell(
                problem,
                size,
                List.copyOf(methods),
                pairings.stream().distinct().toList());
    }

    /** A bare name stands for the published inertial setting. */
    private static String expand(String method) {
        Spec spec = Spec.parse(method);
        NamedMethod named = Catalog.current().named(spec.name());
        if (Catalog.isBuiltIn(named)) {
            Catalog.current().method(method);
        }
        return spec.keys().isEmpty() ? Catalog.published(named) : spec.toString();
    }

    private static boolean isQuick(NamedMethod method, String problem) {
        boolean needsCocoercive =
                List.of("forward-backward", "fista", "inertial-like").contains(method.name());
        boolean paired = !method.published().isEmpty()
                && !SLOW.contains(method.name())
                && !(needsCocoercive && problem.equals("harker-pang"));
        return paired || method.name().equals("auto") || !Catalog.isBuiltIn(method);
    }
}
