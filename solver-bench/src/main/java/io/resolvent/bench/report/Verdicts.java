package io.resolvent.bench.report;

import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Evidence;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.Tier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The answer in words. */
record Verdicts(Evidence evidence) {
    private static final int MOST_FAMILIES_IN_PROSE = 3;

    /** The whole run in a sentence. */
    List<String> headline() {
        List<Comparison> all = evidence.comparisons();
        String needs = byTier(all).entrySet().stream()
                .filter(tier -> Double.isFinite(Sizes.typical(tier.getValue().stream())))
                .map(tier -> Table.number("%.2f", Sizes.typical(tier.getValue().stream())) + " ("
                        + tier.getKey().label() + ")")
                .collect(Collectors.joining(", "));
        return all.isEmpty()
                ? List.of()
                : List.of("Inertia " + tally(all)
                        + (needs.isEmpty() ? "." : "; a method needs, of its twin's evaluations, " + needs + "."));
    }

    /** A sentence for each source of parameters: by family if there are few, or else over them all. */
    List<String> sentences() {
        boolean many = evidence.comparisons().stream()
                        .map(c -> c.method().problem())
                        .distinct()
                        .count()
                > MOST_FAMILIES_IN_PROSE;
        return Summary.group(
                        evidence.comparisons(),
                        c -> !many
                                ? c.method().problem()
                                : evidence.cell(c.method())
                                                .map(Study.Cell::fromFiles)
                                                .orElse(false)
                                        ? "Public collections"
                                        : "Generated families")
                .entrySet()
                .stream()
                .flatMap(family -> byTier(family.getValue()).entrySet().stream()
                        .map(tier -> family.getKey() + ", " + tier.getKey().label() + ": inertia "
                                + describe(tier.getValue())))
                .toList();
    }

    /** What a reader must know before trusting the figures. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>(evidence.gaps());
        long cut = evidence.studies().stream()
                .flatMap(study -> study.cells().stream())
                .filter(Study.Cell::cutShort)
                .count();
        if (cut > 0) {
            cautions.add("On " + cut
                    + " problem(s) the budget ran out before every method had met every instance; --budget raises it.");
        }
        if (evidence.trials().stream().anyMatch(Study.Trial::unsettled)) {
            cautions.add("A time marked ~ did not settle within its budget.");
        }
        return cautions;
    }

    private static Map<Tier, List<Comparison>> byTier(List<Comparison> all) {
        return all.stream().collect(Collectors.groupingBy(Comparison::tier, TreeMap::new, Collectors.toList()));
    }

    static long count(List<Comparison> all, int sign) {
        return all.stream().filter(c -> c.answer().sign == sign).count();
    }

    private static String tally(List<Comparison> all) {
        return "helps in " + count(all, 1) + " of " + all.size() + " and hurts in " + count(all, -1);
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
                        + Table.number("%.2g", c.evaluations().value()) + " of its twin's evaluations.")
                .orElse("");
        return tally(all) + "." + (off == 0 ? "" : " Tuning turned it off in " + off + ".") + best;
    }
}
