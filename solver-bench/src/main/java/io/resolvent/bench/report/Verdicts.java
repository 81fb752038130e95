package io.resolvent.bench.report;

import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Evidence;
import io.resolvent.bench.study.Tier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The answer in words. */
record Verdicts(Evidence evidence) {
    private static final int MOST_FAMILIES_IN_PROSE = 3;

    /** A sentence for each source of parameters: by family if there are few, or else over them all. */
    List<String> sentences() {
        Stream<String> answers = Summary.group(
                        evidence.comparisons(),
                        c -> hasManyFamilies() ? "All families" : c.method().problem())
                .entrySet()
                .stream()
                .flatMap(family -> byTier(family.getValue()).entrySet().stream()
                        .map(tier -> family.getKey() + ", " + tier.getKey().label() + ": inertia "
                                + describe(tier.getValue())));
        return Stream.concat(evidence.gaps().stream(), answers).toList();
    }

    /** What the sentences leave out when there are many families. */
    Table byFamily() {
        Table table = new Table(
                "By family: comparisons in which inertia helps and hurts",
                Stream.concat(Stream.of("Family"), Arrays.stream(Tier.values()).map(Tier::label))
                        .toArray(String[]::new));
        if (hasManyFamilies()) {
            Summary.group(evidence.comparisons(), c -> c.method().problem())
                    .forEach((family, all) -> table.add(Stream.concat(
                                    Stream.of(family),
                                    Arrays.stream(Tier.values())
                                            .map(tier -> byTier(all).getOrDefault(tier, List.of()))
                                            .map(own -> own.isEmpty() ? "-" : tally(own)))
                            .toArray()));
        }
        return table;
    }

    private boolean hasManyFamilies() {
        return evidence.comparisons().stream()
                        .map(c -> c.method().problem())
                        .distinct()
                        .count()
                > MOST_FAMILIES_IN_PROSE;
    }

    private static Map<Tier, List<Comparison>> byTier(List<Comparison> all) {
        return all.stream().collect(Collectors.groupingBy(Comparison::tier, TreeMap::new, Collectors.toList()));
    }

    private static String tally(List<Comparison> all) {
        return "helps in " + all.stream().filter(c -> c.answer().sign > 0).count() + " of " + all.size()
                + " and hurts in "
                + all.stream().filter(c -> c.answer().sign < 0).count();
    }

    private static String describe(List<Comparison> all) {
        long off = all.stream()
                .filter(c -> c.answer() == Comparison.Answer.TURNED_OFF)
                .count();
        String best = all.stream()
                .filter(c ->
                        c.answer().sign > 0 && Double.isFinite(c.evaluations().log()))
                .min(Comparator.comparingDouble(c -> c.evaluations().log()))
                .map(c -> " It helps most for " + c.name() + " on " + Summary.cell(c.method()) + ", which needs "
                        + Table.number("%.2f", c.evaluations().value()) + " of its twin's evaluations.")
                .orElse("");
        return tally(all) + "." + best + (off == 0 ? "" : " Tuning turned it off in " + off + ".");
    }
}
